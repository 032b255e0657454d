import { expect, it } from 'vitest'
import { readLetter } from './letter.ts'

const read = (headers: string, body = 'Hola') =>
  readLetter(Buffer.from(`From: Sala <Sala@coe.example>\r\n${headers}\r\n\r\n${body}`))

it.each([
  [
    'Gmail, wrapped',
    'Vamos.\n\nEl lun, 4 ene 2027 a las 10:15, Radio 101 (<\nr@radio.example>) escribió:\n\n> ¿Van?\n',
    'Vamos.',
  ],
  ['English', 'Go.\n\nOn Mon, Jan 4, 2027 at 10:15 AM Radio <r@radio.example> wrote:\n> Go?', 'Go.'],
  [
    'Outlook in Spanish',
    'Vamos.\n\n________________________________\nDe: Radio 101\nEnviado el: lunes\nPara: Sala\nAsunto: x\n\n¿Van?',
    'Vamos.',
  ],
  ['old Outlook', 'Vamos.\n-----Mensaje original-----\nDe: Radio\n\n¿Van?', 'Vamos.'],
  ['answers below and between', 'El 4/1/2027, Radio escribió:\n> ¿Van?\nSí.\n> ¿Cuántos?\nDoce.', 'Sí. Doce.'],
  [
    'Samsung',
    'VamosEnviado desde mi Galaxy\n-------- Mensaje original --------De: Radio <r@radio.example> Fecha: 4/1/27 Asunto: x NO crucen',
    'Vamos',
  ],
  ['Yahoo', 'Vamos.\nEl lun, 4 de ene de 2027 a la(s) 8:15, Radio<r@radio.example> escribió:  NO crucen', 'Vamos.'],
  ['Outlook for Mac', 'Vamos.\nDe: Radio\nFecha: lunes\nPara: Sala\nAsunto: x\n\nNO crucen', 'Vamos.'],
  [
    "a mailer's debris",
    'Llamen a sala@coe.example<mailto:sala@coe.example> [cid:image001.png@01D]',
    'Llamen a sala@coe.example',
  ],
  [
    'an opening courtesy',
    'Estimado capitán:\n\nUn cordial saludo.\n\nEnvíe dos ambulancias',
    'Estimado capitán: Un cordial saludo. Envíe dos ambulancias',
  ],
  [
    'a remark after the name',
    'Vamos.\nSaludos\nSala\n555 010 0100\n\nSolo vehículos livianos',
    'Vamos. Solo vehículos livianos',
  ],
  ['separators', 'Equipo A: puente\n--\nEquipo B: escuela', 'Equipo A: puente Equipo B: escuela'],
  [
    'sentences that start as signatures do',
    'Enviado desde el hospital el camión\nEl alcalde a las 10:30 escribió:\nsalgan',
    'Enviado desde el hospital el camión El alcalde a las 10:30 escribió: salgan',
  ],
  ['a signature', 'Vamos.\n-- \nSala de guardia\n555 0100', 'Vamos.'],
  ['a telephone', 'Vamos.\n\nEnviado desde mi iPhone', 'Vamos.'],
  ['a farewell', 'Vamos.\n\nSaludos cordiales,\nSala de guardia\nCOE', 'Vamos.'],
  ['a postscript, which is kept', 'Vamos.\nSaludos\nPD: no crucen el puente', 'Vamos. PD: no crucen el puente'],
  ['an opening greeting, which is kept', 'Saludos,\nevacúen', 'Saludos, evacúen'],
  [
    'lines that only look quoted',
    'Cierre de vía\nDe: Manta\nPara: Chone\n> 50 mm de lluvia\nEnviado desde ayer el camión',
    'Cierre de vía De: Manta Para: Chone > 50 mm de lluvia Enviado desde ayer el camión',
  ],
])("keeps only the sender's own words: %s", async (_case, body, text) => {
  expect((await read('Subject: [EXTERNO] Re: Evacúen', body)).text).toBe(text)
})

it('keeps a forwarded letter, which is the message', async () => {
  const body =
    'Ojo.\n-- \nSala\n\n---------- Forwarded message ---------\nDe: Agencia <a@b.example>\nDate: lun\nSubject: Crecida\n\n\nEl río sube.'
  expect((await read('Subject: Fwd: Crecida', body)).text).toBe('Crecida - Ojo. El río sube.')
})

it.each([
  [
    'RV: RV: Aviso',
    'Ojo.\n\nDe: Sala\nEnviado el: lunes\nAsunto: x\n\nDe: Agencia\nEnviado el: lunes\n\nFecha: mañana',
    'Aviso - Ojo. Fecha: mañana',
  ],
  [
    'Urgente\r\nIn-Reply-To: <1@a.example>',
    'Cumplan:\nDe: Agencia\nEnviado el: lunes\n\nSalgan',
    'Urgente - Cumplan: Salgan',
  ],
  [
    'Fwd: Aviso',
    '> Inicio del mensaje reenviado:\n>\n> De: Agencia\n> Responder a: a@b.example\n>\n> Salgan',
    'Aviso - Salgan',
  ],
  ['NO', 'NOTIFICAR', 'NO - NOTIFICAR'],
  ['No se puede entregar agua', '', 'No se puede entregar agua'],
])('loses nothing of a letter headed %s', async (subject, body, text) => {
  expect(await read(`Subject: ${subject}`, body)).toMatchObject({ text, isAutomatic: false })
})

it('reads encoded subjects, old charsets and HTML', async () => {
  const html = '<style>p{}</style><h1>Evac=FAen</h1><a href=3D"https://x.example">ya</a> &amp; <s>no </s>avisen'
  const headers =
    'Subject: =?UTF-8?B?QXRlbmNpw7Nu?=\r\nContent-Type: text/html; charset=windows-1252\r\nContent-Transfer-Encoding: quoted-printable'
  expect(
    await read(
      `To: a@radio.example\r\nCc: Todos: B@radio.example;\r\nDelivered-To: c@radio.example\r\n${headers}`,
      html,
    ),
  ).toMatchObject({
    from: 'sala@coe.example',
    recipients: ['c@radio.example', 'a@radio.example', 'b@radio.example'],
    isAutomatic: false,
    text: 'Atención - Evacúen ya & avisen',
  })
})

it.each([
  'Auto-Submitted: auto-replied',
  'Auto-Submitted: auto-generated',
  'Precedence: bulk',
  'X-Autoreply: yes',
  'List-Id: <todos.example>',
  'Return-Path: <>',
  'Content-Type: multipart/report; boundary=x',
  'Subject: Respuesta automática: Mensaje del radio',
])('knows an automatic letter by %s', async (header) => {
  expect([(await read(header)).isAutomatic, (await read('Auto-Submitted: no')).isAutomatic]).toEqual([true, false])
})

it('names no sender when there are two, or its server says that it is forged', async () => {
  const letters = await Promise.all(
    ['From: otro@fuera.example', 'Authentication-Results: mx; dmarc=fail'].map((header) => read(header)),
  )
  expect(letters.map(({ from }) => from)).toEqual(['', ''])
})

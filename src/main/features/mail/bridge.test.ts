import { mkdirSync, readdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import PostalMime from 'postal-mime'
import { expect, it, onTestFinished } from 'vitest'
import { present, scratchFolder } from '../../../../tests/support/files.ts'
import { MAIL_IN, mailTo, relayAt } from '../../../../tests/support/mail.ts'
import { radioStation, type RadioStation } from '../../../../tests/support/radio.ts'
import { freePort } from '../../../../tests/support/ports.ts'
import { HOUR, MINUTE } from '../../../shared/time.ts'
import { listenOnLoopback } from '../../simulators/loopback.ts'
import { startMailServer } from '../../simulators/mail-server.ts'

const verdicts = async ({ admin }: RadioStation) =>
  (await admin.mail.log.query()).map(({ verdict }) => verdict.slice(8)).reverse()

async function withRelay(station: RadioStation) {
  const relay = await startMailServer()
  onTestFinished(() => relay.close())
  await station.addDevice('mail', relayAt(relay.port))
  return relay
}

it('takes mail on its own listener only from allowed senders, within their limit, and never automatic mail', async () => {
  const station = await radioStation()
  const { handsets, addDevice, addList, radioIds, shown, alarms, terminal, writer } = station
  const port = await freePort()
  await addList({ mailbox: 'costa', radioIds: radioIds.slice(1) })
  await addDevice('mail-in', {
    ...MAIL_IN,
    perHour: 3,
    domain: 'radio.example',
    source: { kind: 'smtp', host: '127.0.0.1', port, clients: [] },
  })
  const first = { subject: 'Puente', text: '“Cerrado”\r\nAT+CMGS=1\x1a\n-- \nSala', messageId: '<1@coe.example>' }
  const replies = []
  for (const letter of [
    first,
    first,
    { to: 'costa@radio.example', html: `a la<img src="data:image/png;base64,${'A'.repeat(400_000)}"> lista` },
    { from: 'sala@coe.example.fuera.example', text: 'extraño' },
    { from: '"sala@coe.example" <otro@fuera.example>', text: 'disfrazado' },
    { to: 'costa@otro.example', text: 'sin radio' },
    { text: 'de vacaciones', headers: { 'Auto-Submitted': 'auto-replied' } },
    { to: 'radios+103@radio.example', text: 'largo '.repeat(300) },
    { text: 'uno de más' },
  ])
    replies.push(await mailTo(port, letter))
  expect(replies).toEqual([250, 250, 250, 550, 550, 550, 250, 250, 451])
  expect(await verdicts(station)).toEqual([
    'queued',
    'queued',
    'notAllowed',
    'notAllowed',
    'automatic',
    'cut',
    'tooMany',
  ])
  await expect.poll(() => handsets.texts.map(({ to }) => to)).toEqual([101, 102, 103, 103])
  expect([shown(101), terminal.written().includes('AT+CMGS=1\x1a')]).toEqual([
    ['sala@coe.example: Puente - "Cerrado" AT+CMGS=1'],
    false,
  ])
  expect(shown(102)).toEqual(['sala@coe.example: a la lista'])
  expect(shown(103)[1]).toMatch(/^.{970,996}\.\.\.$/)
  await expect.poll(alarms).toEqual(['alarm.mailMissed unacknowledged'])
  const { id } = await writer.alerts.create.mutate({ templateId: 'tsunami' })
  expect((await writer.alerts.preview.query({ id })).outputs.map(({ channel }) => channel)).toEqual(['tetra'])
})

it('empties a Maildir in order, once, and passes on no stale order', async () => {
  const station = await radioStation()
  const { admin, addDevice, shown, untilHealth } = station
  const path = scratchFolder()
  const deliver = (name: string, text: string, at = new Date()) => {
    writeFileSync(join(path, 'tmp', name), `From: sala@coe.example\nTo: 102@radio.example\n\n${text}`)
    utimesSync(join(path, 'tmp', name), at, at)
    renameSync(join(path, 'tmp', name), join(path, 'new', name))
  }
  const settings = { ...MAIL_IN, source: { kind: 'maildir', path } }
  const { id } = await admin.equipment.save.mutate({
    channel: 'mail-in',
    name: 'Buzón',
    mode: 'live',
    enabled: true,
    settings,
  })
  await untilHealth(id, 'down')
  expect(await admin.equipment.test.mutate({ id })).toMatchObject([
    { ok: false, evidence: { code: 'mailIn.noMaildir' } },
  ])

  for (const folder of ['tmp', 'new', 'cur']) mkdirSync(join(path, folder))
  deliver('c', 'de ayer', new Date(Date.now() - 20 * HOUR))
  deliver('b', 'uno', new Date(Date.now() - MINUTE))
  deliver('a', 'dos')
  await addDevice('mail-in', settings, { id })
  await expect.poll(() => readdirSync(join(path, 'cur'))).toEqual(['a:2,S', 'b:2,S', 'c:2,S'])
  // As a crash between queueing and filing would leave it.
  renameSync(join(path, 'cur', 'a:2,S'), join(path, 'new', 'a'))
  deliver('d', 'tres')
  await expect.poll(() => shown(102)).toEqual(['uno', 'dos', 'tres'].map((text) => `sala@coe.example: ${text}`))
  expect(await verdicts(station)).toEqual(['tooOld', 'queued', 'queued', 'queued'])
})

it("posts a radio's letter, tells it each outcome, and lets none of its text become a header", async () => {
  const station = await radioStation()
  const { admin, handsets, shown, alarms, clock, settled } = station
  const told = async (from: number, text: string) => {
    const before = shown(from).length
    handsets.write(from, text)
    await expect.poll(() => shown(from).length).toBe(before + 1)
    return shown(from).at(-1)
  }
  expect(await told(101, 'email;a@coe.example;hola')).toMatch(/NO enviado: la estación no tiene servidor/)
  const relay = await withRelay(station)
  relay.unknownMailboxes.add('nadie@coe.example')
  const text = `Puente caído; dos heridos\r\nBcc: otro@fuera.example\r\n.\r\n${'más '.repeat(40)}fin`
  expect(await told(101, `EMAIL; sala@coe.example ;${text}`)).toBe('sala@coe.example: Correo enviado.')
  expect(await told(101, 'email;nadie@coe.example;hola')).toMatch(/el servidor lo rechazó/)
  for (const address of ['a@coe.example\r\nBcc: b@fuera.example', 'a@coe.example, b@fuera.example', ''])
    expect(await told(101, `email;${address};hola`)).toMatch(/Escriba email;dirección;texto/)
  expect(await told(777, 'email;sala@coe.example;hola')).toMatch(/no está registrado/)

  expect(relay.letters.map(({ to }) => to)).toEqual([['sala@coe.example']])
  const letter = await PostalMime.parse(present(relay.letters[0]).raw)
  expect(letter).toMatchObject({
    subject: 'Mensaje del radio Radio 101',
    replyTo: [{ address: 'bomberos@radio.example' }],
    attachments: [],
  })
  expect([letter.bcc, letter.text?.startsWith(text.replaceAll('\r', ''))]).toEqual([undefined, true])

  await admin.fleet.saveSettings.mutate({ lettersPerHour: 1 })
  expect(await told(101, 'email;sala@coe.example;otra')).toMatch(/límite por hora/)
  expect(await alarms()).toEqual([])
  await relay.close()
  handsets.write(102, 'email;sala@coe.example;hola')
  await settled()
  clock.shift = 2 * HOUR
  await expect.poll(() => shown(102)).toEqual([expect.stringContaining('no respondió a tiempo')])
})

it('makes a dead bridge one alarm and one letter, and mails once more when it is back, even after a restart', async () => {
  const station = await radioStation()
  const { admin, terminal: first, addTerminal, alarms, restart, clock, untilHealth } = station
  const relay = await withRelay(station)
  const letters = async () =>
    Promise.all(
      relay.letters.map(
        async ({ to, raw }) => `${to.join()} ${(await PostalMime.parse(raw)).subject?.split(' (')[0] ?? ''}`,
      ),
    )
  const second = await addTerminal({}, { responsible: ['radios@coe.example'] })
  const webConsole = { connect: (stream: { end(): void }) => stream.end() }
  let management = await listenOnLoopback(webConsole)
  onTestFinished(() => management.close())
  const { host, port: probePort } = management.link
  const { id } = await admin.equipment.saveBridge.mutate({
    name: 'Moxa',
    host,
    probePort,
    probeSeconds: 1,
    responsible: ['redes@coe.example'],
    enabled: true,
  })
  expect(await admin.equipment.testBridge.mutate({ id })).toMatchObject([{ ok: true }])
  expect((await admin.equipment.details.query()).bridges[0]?.outputIds).toEqual([first.id, second.id])

  await Promise.all([management.close(), first.unplug(), second.unplug()])
  await expect.poll(alarms).toEqual(['alarm.bridgeDown unacknowledged'])
  clock.shift = MINUTE
  await expect
    .poll(alarms)
    .toEqual(['alarm.bridgeDown unacknowledged', 'alarm.outputDown suppressed', 'alarm.outputDown suppressed'])
  const failed = ['radios@coe.example FALLO: Moxa', 'redes@coe.example FALLO: Moxa']
  await expect.poll(async () => (await letters()).sort()).toEqual(failed)
  await expect.poll(() => station.services().outbox.deliveries.unfinished()).toEqual([])
  await restart()

  // The bridge returns with one of its terminals. Only then is the other at fault.
  management = await listenOnLoopback(webConsole, probePort)
  await first.plugIn()
  await untilHealth(first.id, 'up')
  await expect.poll(async () => (await letters()).length).toBeGreaterThanOrEqual(4)
  clock.shift = 2 * MINUTE
  await expect.poll(alarms).toEqual(['alarm.outputDown unacknowledged', 'alarm.bridgeDown returned'])
  await expect.poll(async () => (await letters()).length).toBe(5)
  await second.plugIn()
  await admin.equipment.restart.mutate({ id: second.id })
  await expect
    .poll(async () => (await letters()).sort())
    .toEqual(
      [
        ...failed,
        ...failed.map((text) => text.replace('FALLO', 'RESTABLECIDO')),
        'radios@coe.example FALLO: Terminal 2',
        'radios@coe.example RESTABLECIDO: Terminal 2',
      ].sort(),
    )
})

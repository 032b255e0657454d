import type { Page } from 'playwright-core'
import { describe, expect, it } from 'vitest'
import type { Role } from '../../src/shared/accounts.ts'
import { MINUTE } from '../../src/shared/time.ts'
import {
  choose,
  exported,
  goTo,
  NO_MAP,
  openBrowser,
  openFile,
  pick,
  press,
  sees,
  settledMap,
  signIn,
  type,
} from '../support/browser.ts'
import { PASSWORD } from '../support/client.ts'
import { addresses, APANECA, move, PNG, register } from '../support/incidents.ts'
import { has } from '../support/needs.ts'
import { salvadoranStation } from '../support/station.ts'

async function office(...flags: string[]) {
  const station = await salvadoranStation()
  const desk = await openBrowser(...flags)
  return {
    ...station,
    deskOf: async (role: Role) =>
      signIn(await desk(station.url()), station.hire({ role, name: `Puesto ${role}` }).userName),
  }
}

async function openFromQueue(page: Page, address: string) {
  await goTo(page, 'Incidentes')
  await page.getByRole('row', { name: address }).click()
  await sees(page, 'Historia')
}

async function takeStep(page: Page, step: string, outcome: string, fields: Record<string, string> = {}) {
  await press(page, step)
  await page.getByRole('radio', { name: outcome, exact: true }).check()
  for (const [label, text] of Object.entries(fields)) await type(page, label, text)
  await press(page, 'Guardar')
  await page.getByRole('radio').first().waitFor({ state: 'hidden' })
}

async function typeCall(page: Page, address: string, typeName = 'desliz') {
  await type(page, 'Teléfono', '(503)2521-0000')
  await pick(page, 'Tipo', typeName)
  await type(page, 'Dirección exacta', address)
}

describe.runIf(has('chromium'))('the incident desk', { timeout: 240_000 }, () => {
  it('takes incidents through all eight states with separate roles, while another browser follows live', async () => {
    const { deskOf, admin } = await office(NO_MAP)
    await admin.directory.saveContact.mutate({
      name: 'Guardia de Apaneca',
      post: '',
      institutionId: null,
      phone: '2200 0001',
      radio: '',
      email: '',
      areaId: APANECA,
      enabled: true,
    })
    const watcher = await deskOf('operations-chief')
    await goTo(watcher, 'Incidentes')
    await choose(watcher, 'Vista', 'Todos')
    const shows = (address: string, state: string) =>
      watcher.getByRole('row', { name: address }).getByText(state, { exact: true }).waitFor()

    const clerk = await deskOf('registry')
    await clerk.keyboard.press('Alt+i')
    await typeCall(clerk, 'Senda 3, Casa #14.')
    await clerk.keyboard.press('Control+Enter')
    await sees(clerk, 'Falta la ubicación')
    await pick(clerk, 'Zona', 'apaneca')
    await clerk.keyboard.press('Control+Enter')
    await sees(clerk, /000001 quedó registrado como Digitado/)
    await shows('Senda 3', 'Digitado')

    await typeCall(clerk, 'senda 3 <b>arriba</b>')
    await pick(clerk, 'Zona', 'apaneca')
    await press(clerk, 'Es el mismo: añadir la llamada')
    await sees(clerk, /La llamada se añadió a .*000001/)
    await typeCall(clerk, 'Mercado', 'incendio estr')
    await pick(clerk, 'Zona', 'ataco')
    await clerk.keyboard.press('Control+Enter')

    const validator = await deskOf('validation')
    await openFromQueue(validator, 'Mercado')
    await takeStep(validator, 'Validar', 'Es ficticio')
    await shows('Mercado', 'Ficticio')
    await openFromQueue(validator, 'Senda 3')
    for (const atHand of ['Guardia de Apaneca', 'Ficticios: 1', 'senda 3 <b>arriba</b>']) await sees(validator, atHand)
    await takeStep(validator, 'Validar', 'Es real')
    await shows('Senda 3', 'Sin respuesta')
    expect(await validator.getByRole('button', { name: 'Registrar seguimiento' }).count()).toBe(0)

    const follower = await deskOf('follow-up')
    const followUp = async (state: string) => {
      await takeStep(follower, 'Registrar seguimiento', state, { Coordinador: 'Guardia', Acción: `Parte de ${state}` })
      await shows('Senda 3', state)
    }
    await openFromQueue(follower, 'Senda 3')
    for (const state of ['Movilizando equipo', 'Trabajando en la zona', 'Acción concluida']) await followUp(state)

    const closer = await deskOf('closure')
    await openFromQueue(closer, 'Senda 3')
    await takeStep(closer, 'Revisar el cierre', 'Cerrado con observaciones', { Observaciones: 'Falta una foto' })
    await shows('Senda 3', 'Cerrado con observaciones')
    await sees(follower, 'Falta una foto')
    await openFile(follower, 'talud.png', PNG)
    await closer.getByRole('img', { name: 'talud.png' }).waitFor()
    await followUp('Acción concluida')
    await takeStep(closer, 'Revisar el cierre', 'Cerrado')
    await shows('Senda 3', 'Cerrado')
  })

  it('registers in the event chosen at sign-in, with the area filled by a click, and opens the incident from the map', async () => {
    const { deskOf, admin } = await office()
    await admin.incidents.saveEvent.mutate({
      type: 'emergency',
      name: 'Tormenta',
      startsAt: Date.now(),
      description: '',
      institution: '',
      areaId: null,
      open: true,
    })
    const page = await deskOf('registry')
    await press(page, /^Tormenta/)
    await page.keyboard.press('Alt+i')
    await typeCall(page, 'Junto al puente')
    await (await settledMap(page)).click()
    await expect.poll(() => page.getByRole('combobox', { name: 'Zona' }).inputValue()).not.toBe('')
    await press(page, /^Registrar/)
    await sees(page, /EV1-\w+-000001 quedó/)

    await goTo(page, 'Incidentes')
    await sees(page, 'Junto al puente')
    // The click was on the middle of the country, so that is where its marker is drawn.
    await expect
      .poll(async () => {
        await (await settledMap(page)).click()
        return page.url()
      })
      .toMatch(/incidents\/./)
  })

  it('takes a whole call by keyboard, and drops nothing that was typed in a list', async () => {
    const { deskOf, admin } = await office(NO_MAP)
    const page = await deskOf('registry')
    const tabThrough = async (...texts: string[]) => {
      for (const text of texts) {
        await page.keyboard.type(text, { delay: 30 })
        await page.keyboard.press('Tab')
      }
    }
    await page.keyboard.press('Alt+i')
    await sees(page, '¿Ya está registrado?')
    await tabThrough('2521-0000', '', 'desliz', 'alta', 'macondo')
    await sees(page, 'Nada coincide')
    await page.keyboard.press('Control+a')
    await tabThrough('apaneca', 'Senda 3')
    await page.keyboard.press('Control+Enter')
    await sees(page, '000001 quedó')
    expect((await admin.incidents.page.query({ exercise: false })).rows).toMatchObject([
      { typeId: 'landslide', priority: 'high', areaId: APANECA, address: 'Senda 3' },
    ])

    await tabThrough('2521-0000', '', 'sismo')
    await type(page, 'Coordenadas', '13,677; -89,28')
    await page.keyboard.press('Control+Enter')
    await sees(page, 'Aún no está registrado')
    await press(page, /^Registrar/)
    await sees(page, '000002 quedó')
  })

  it("keeps both of two corrections made at once, the late one under the chief's signature, and audits them", async () => {
    const { deskOf, admin, hire, clock } = await office(NO_MAP)
    const { id } = await register(admin)
    clock.shift = 31 * MINUTE
    const page = await deskOf('registry')
    await openFromQueue(page, 'Senda 3')
    await press(page, 'Corregir')
    await type(page, 'Dirección exacta', 'Senda 4')
    await type(page, 'Motivo de la corrección', 'Se oyó mal')
    const { fields } = await admin.incidents.view.query({ id })
    await admin.incidents.correct.mutate({
      ...fields,
      id,
      landmark: 'La iglesia',
      revision: 1,
      enabled: true,
      reason: 'Faltaba',
    })
    await press(page, 'Seguir sobre su versión')
    await press(page, 'Guardar la corrección')
    await sees(page, 'debe autorizarlo el jefe de operaciones')
    await type(
      page,
      'Autorización del jefe de operaciones',
      hire({ role: 'operations-chief', name: 'Jefatura de noche' }).userName,
    )
    await type(page, 'Su contraseña', PASSWORD)
    await press(page, 'Guardar la corrección')
    await expect
      .poll(async () => (await admin.incidents.view.query({ id })).fields)
      .toMatchObject({ address: 'Senda 4', landmark: 'La iglesia' })

    const chief = await deskOf('operations-chief')
    await goTo(chief, 'Auditoría')
    expect(await chief.getByRole('row', { name: 'Se oyó mal' }).innerText()).toMatch(
      /Senda 3[^]*Senda 4[^]*Puesto registry[^]*Jefatura de noche/,
    )
  })

  it('swaps yellow and orange by a setting, and switches the working event', async () => {
    const { deskOf, admin } = await office(NO_MAP)
    for (const state of ['mobilising', 'working'] as const)
      await move(admin, (await register(admin, { address: state })).id, 'unanswered', state)
    const page = await deskOf('administrator')
    const colours = async () => {
      await goTo(page, 'Incidentes')
      return Promise.all(
        ['mobilising', 'working'].map((name) =>
          page
            .getByRole('row', { name })
            .locator('path')
            .first()
            .evaluate((path) => getComputedStyle(path).fill),
        ),
      )
    }
    const before = await colours()
    expect(before[0]).not.toBe(before[1])
    await goTo(page, 'Estación')
    await page.getByRole('switch', { name: 'Intercambiar amarillo y naranja' }).check()
    await page.locator('form', { hasText: 'Intercambiar amarillo' }).getByRole('button', { name: 'Guardar' }).click()
    await expect.poll(colours).toEqual(before.toReversed())

    await admin.incidents.saveEvent.mutate({
      type: 'contingency',
      name: 'Invierno',
      startsAt: Date.now(),
      description: '',
      institution: '',
      areaId: null,
      open: true,
    })
    await press(page, 'Evento de trabajo: Actividad diaria')
    await page.getByRole('menuitem', { name: 'Invierno' }).click()
    await page.keyboard.press('Alt+i')
    await typeCall(page, 'Junto al puente')
    await pick(page, 'Zona', 'apaneca')
    await page.keyboard.press('Control+Enter')
    await sees(page, /EV1-\w+-000001 quedó/)
  })

  it('locks when idle, still shows alarms, and gives back what was being typed', async () => {
    const { deskOf, admin, clock, url } = await office(NO_MAP)
    const page = await deskOf('registry')
    await page.keyboard.press('Alt+i')
    await type(page, 'Dirección exacta', 'A medio escribir')
    await page.clock.setSystemTime(Date.now() + 10 * MINUTE)
    await sees(page, 'Pantalla bloqueada')
    expect(await page.getByLabel('Dirección exacta').isVisible()).toBe(false)
    await expect
      .poll(async () => (await page.request.get(`${url()}/trpc/directory.contacts`)).text())
      .toContain('access.locked')
    const { code } = await register(admin, { priority: 'high' })
    clock.shift = 16 * MINUTE
    await sees(page, code)
    await type(page, 'Contraseña', PASSWORD)
    await press(page, 'Desbloquear')
    await page.getByLabel('Dirección exacta').waitFor()
    expect(await page.getByLabel('Dirección exacta').inputValue()).toBe('A medio escribir')
  })

  it('imports a table after a column is pointed out, and reads back the contacts and areas that it exports', async () => {
    const { deskOf, admin } = await office(NO_MAP)
    const page = await deskOf('administrator')
    await goTo(page, 'Incidentes')
    await press(page, 'Importar incidentes')
    await openFile(
      page,
      'junio.csv',
      Buffer.from(
        'Tipo;Cuándo;Zona;Dirección\nSismo;25/06/2024;Apaneca;Cañada\nSismo;26/06/2024;Macondo;Plaza',
        'latin1',
      ),
    )
    await sees(page, 'No se reconoce la columna de «Fecha»')
    await choose(page, 'Fecha', 'Cuándo')
    await sees(page, 'No se conoce la zona «Macondo»')
    await press(page, 'Importar 1')
    await sees(page, 'Importadas: 1. Ya estaban: 0. Rechazadas: 1.')
    expect(await addresses(admin)).toEqual(['Cañada'])
    await press(page, 'Volver')

    const { id: institutionId } = await admin.directory.saveInstitution.mutate({
      name: 'Bomberos',
      phone: '',
      enabled: true,
    })
    await admin.directory.saveContact.mutate({
      name: 'Guardia',
      post: 'Turno',
      institutionId,
      phone: '+503 2200 0001',
      radio: '0101',
      email: '',
      areaId: APANECA,
      enabled: true,
    })
    const readBack = async (landmark: string, importer: string, total: number) => {
      await sees(page, landmark)
      const file = await exported(page)
      await press(page, importer)
      await openFile(page, 'exportado.csv', file)
      await sees(page, `Por importar: 0. Ya estaban: ${total}. Rechazadas: 0.`)
      await press(page, 'Cancelar')
    }
    await goTo(page, 'Directorio')
    await readBack('Bomberos', 'Importar contactos', 1)
    await goTo(page, 'Catálogos')
    await page.getByText('Zonas', { exact: true }).click()
    await readBack('Apaneca', 'Importar límites o población', (await admin.areas.list.query()).areas.length)
  })
})

import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { describe, expect, it } from 'vitest'
import {
  choose,
  goTo,
  NO_MAP,
  openBrowser,
  openFile,
  pick,
  press,
  sees,
  seriousViolations,
  signIn,
  type,
} from '../support/browser.ts'
import { PNG, register } from '../support/incidents.ts'
import { has } from '../support/needs.ts'
import { assess } from '../support/relief.ts'
import { salvadoranStation } from '../support/station.ts'

// With no WebGL: these screens must work without it, and drawing maps in software is most of a browser test's time.
async function aDesk(userName: string) {
  const station = await salvadoranStation()
  const page = await signIn(await (await openBrowser(NO_MAP))(station.url()), userName)
  const open = (path: string) => page.goto(`${station.url()}/#${path}`)
  return { ...station, page, open }
}

const saved = async (page: Page) => {
  await page.getByRole('dialog').locator('button[type=submit]').click()
  await page.getByRole('dialog').waitFor({ state: 'detached' })
}

describe.runIf(has('chromium'))('damage, shelters and reports in the console', { timeout: 180_000 }, () => {
  it('records damage, finds a missing person, and opens the records behind a total', async () => {
    const { page, open, admin } = await aDesk('operacion')
    const { id } = await register(admin, { occurredAt: Date.now() - 3_600_000 })
    await open(`/incidents/${id}`)
    await page.getByText('Afectaciones', { exact: true }).click()
    await press(page, 'Registrar afectación')
    await pick(page, 'Afectación', 'desapar')
    await press(page, 'Añadir persona')
    await type(page, 'Nombre', 'Persona Uno')
    await press(page, 'Guardar')
    await sees(page, 'Escriba la cantidad')
    await type(page, 'Cantidad', '2')
    expect(await seriousViolations(page)).toEqual([])
    await saved(page)

    // A colleague's figure arrives while the form is open, and a second entry for the same thing keeps its people.
    await press(page, 'Registrar afectación')
    await pick(page, 'Afectación', 'heridos')
    await type(page, 'Cantidad', '5')
    await assess(admin, id, 'injured', 3)
    await sees(page, 'Heridos en este incidente: 3 → 5.')
    await press(page, 'Seguir sobre su versión')
    await saved(page)
    await press(page, 'Registrar afectación')
    await pick(page, 'Afectación', 'desapar')
    await expect.poll(() => page.getByLabel('Nombre', { exact: true }).inputValue()).toBe('Persona Uno')
    await press(page, 'Volver')

    await press(page, 'Localizar')
    await choose(page, 'Quién', 'Persona Uno')
    await choose(page, 'Pasa a', 'Heridos')
    await saved(page)
    await sees(page, 'Desaparecidos: 1')
    await page
      .getByRole('article', { name: /^Heridos/ })
      .getByRole('button', { name: 'Corregir' })
      .click()
    await type(page, 'Cantidad', '7')
    await type(page, 'Pérdidas (USD)', '25.000')
    await type(page, 'Motivo de la corrección', 'Faltaba una persona')
    await saved(page)

    await goTo(page, 'Situación')
    await press(page, 'Informe de situación')
    const injured = page.getByRole('group', { name: 'Heridos' }).getByRole('link', { name: '7' })
    await injured.click()
    await sees(page, 'Suma al total')
    await press(page, 'Volver')
    await injured.waitFor()
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'CSV')])
    expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual([
      expect.stringMatching(/^Informe de situación .*\.csv$/),
      expect.stringMatching(/"Heridos",7[^]*"Pérdidas \(USD\)",25000/),
    ])
    await type(page, 'Hasta', '31/06/2024')
    await page.keyboard.press('Enter')
    await sees(page, 'Escriba una fecha que exista')
  })

  it('surveys, opens, counts and closes a shelter, imports tables, and sets the letterhead', async () => {
    const { page, open, admin, services } = await aDesk('admin')
    await goTo(page, 'Albergues')
    await press(page, 'Nuevo albergue')
    await type(page, 'Nombre', 'Escuela Alta')
    await pick(page, 'Zona', 'apaneca')
    await type(page, 'Capacidad (personas)', '50')
    await type(page, 'Área total (m²)', '100')
    await type(page, 'Área techada (m²)', '300')
    await choose(page, 'Estado del techo', 'Muy malo')
    await page.reload()
    await press(page, 'Nuevo albergue')
    await press(page, 'Guardar')
    await sees(page, 'No puede superar el área total')
    expect(await seriousViolations(page)).toEqual([])
    await type(page, 'Área techada (m²)', '80,5')
    await saved(page)
    await sees(page, 'Muy malo')
    await sees(page, '80.5')

    await press(page, 'Abrir albergue')
    await saved(page)
    await press(page, 'Registrar censo')
    await type(page, 'Mujeres, 18 a 59 años', '40')
    await type(page, 'Hombres, 0 a 4 años', '15')
    await saved(page)
    await sees(page, 'Escuela Alta alberga a 55 personas')
    await press(page, 'Corregir')
    await type(page, 'Hombres, 0 a 4 años', '5')
    await type(page, 'Motivo de la corrección', 'Eran cinco')
    await saved(page)
    const shelterPage = page.url()
    await open(`/incidents/${(await register(admin)).id}`)
    await page.getByText('Albergues con cupo').click()
    await sees(page, /Cupo: 5 /)
    await page.goto(shelterPage)
    await press(page, 'Cerrar albergue')
    await sees(page, 'quedan 45 personas')
    await saved(page)

    for (const [section, button, table, totals] of [
      ['Albergues', 'Importar albergues', 'Nombre;Zona;Cupo\nIglesia;Tacuba;70', 'Capacidad (personas): 70'],
      ['Incidentes', 'Importar afectaciones', 'Zona;Muertos\nTacuba;1.200', 'Fallecidos: 1,200'],
    ] as const) {
      await goTo(page, section)
      await press(page, button)
      await openFile(page, 'tabla.csv', Buffer.from(table))
      await sees(page, totals)
      await press(page, 'Importar 1')
      await sees(page, 'Importadas: 1.')
      await press(page, 'Volver')
    }
    await goTo(page, 'Informes')
    await page.getByRole('link', { name: 'Consolidado de afectaciones' }).click()
    await choose(page, 'Nivel', 'municipal')
    await page.getByRole('row', { name: /Tacuba 1,200/ }).waitFor()

    await goTo(page, 'Catálogos')
    await page.getByText('Tipos de afectación').click()
    await press(page, 'Nuevo tipo de afectación')
    await type(page, 'Nombre', 'Colmenas')
    await saved(page)
    await goTo(page, 'Estación')
    await openFile(page, 'logo.png', PNG)
    await page.getByRole('img', { name: 'Logotipo' }).waitFor()
    await type(page, 'Institución', 'Dirección General')
    await page.keyboard.press('Enter')
    await sees(page, 'Guardado')
    expect([services().profile.get().letterhead, services().assessments.types.all().at(-1)]).toMatchObject([
      { institution: 'Dirección General', logo: { mediaType: 'image/png' } },
      { name: 'Colmenas' },
    ])
  })
})

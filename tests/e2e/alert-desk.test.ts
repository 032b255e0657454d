import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { describe, expect, it } from 'vitest'
import { readCap } from '../../src/protocols/cap/read.ts'
import { agencyAlert, newSigner, xmlOf } from '../support/agency.ts'
import {
  choose,
  goTo,
  openBrowser,
  openFile,
  pick,
  press,
  sees,
  seriousViolations,
  settledMap,
  signIn,
  type,
} from '../support/browser.ts'
import { approve } from '../support/client.ts'
import { present, scratchFolder } from '../support/files.ts'
import { PNG } from '../support/incidents.ts'
import { has } from '../support/needs.ts'
import { runningStation } from '../support/station.ts'

async function desk() {
  const station = await runningStation()
  return { ...station, page: await signIn(await (await openBrowser())(station.url()), 'admin') }
}

async function fromMenu(page: Page, menu: string, item: string) {
  await press(page, menu)
  await page.getByRole('menuitem', { name: item }).click()
}

const idOf = (page: Page) => present(page.url().split('/').at(-1))

describe.runIf(has('chromium'))('the alert desk', { timeout: 180_000 }, () => {
  it('takes a template to a submitted alert in five interactions, then to an update with all of CAP', async () => {
    const { page, approver, writer } = await desk()
    const interactions = [
      () => page.getByRole('link', { name: 'Nueva alerta' }).click(),
      () => press(page, /^Inundación/),
      // The blank has the focus already.
      () => page.locator('input:focus').fill('Chone'),
      async () => (await settledMap(page)).click(),
      () => press(page, 'Pedir aprobación'),
    ]
    for (const interaction of interactions) await interaction()
    await sees(page, 'Todavía no ha salido nada')
    await sees(page, 'Crecida del río Chone')
    const first = await approve(approver, idOf(page))

    await press(page, 'Actualizar')
    await press(page, 'Añadir inglés')
    await type(page, 'Titular (en)', 'a'.repeat(170))
    await sees(page, /170 caracteres/)
    await type(page, 'Titular (en)', 'The Chone is rising')
    await fromMenu(page, 'Más sobre el área', 'Añadir otra área')
    await fromMenu(page, 'Más sobre el área', 'Escribir coordenadas')
    await type(page, 'Coordenadas', '0,0 1,1 0,1 1,0 0,0')
    await press(page, 'Usar')
    await sees(page, 'El polígono se cruza')
    await type(page, 'Coordenadas', '-0.95,-80.73 6')
    await press(page, 'Usar')
    await type(page, 'Nombre del área', 'Manta')
    await press(page, 'Borrar figuras (1)')
    await press(page, 'Deshacer')
    await fromMenu(page, 'Más sobre el área', 'Guardar esta área')
    await press(page, 'Guardar')
    await sees(page, 'Áreas guardadas')
    await press(page, /^\d+ Sirenas$/)
    await sees(page, /^Manta, El Murciélago/)

    await press(page, 'Más campos')
    await pick(page, 'Código del evento (OASIS)', 'crecida repentina')
    await press(page, 'Añadir parámetro')
    await type(page, 'Nombre', 'nivel')
    await type(page, 'Valor', '7 m')
    await page
      .getByLabel('Incrustar archivo')
      .setInputFiles({ name: 'mapa río.png', mimeType: 'image/png', buffer: PNG })
    await sees(page, 'Viaja dentro de la alerta')
    await type(page, 'Más información', 'coe.example')
    await sees(page, 'Escriba la dirección completa')
    await type(page, 'Más información', 'https://coe.example/chone')
    await type(page, 'Comienza', 'mañana')
    await press(page, 'Pedir aprobación')
    await sees(page, 'Corrija el campo marcado')
    await type(page, 'Comienza', '01/02/2026 03:04')
    await press(page, 'Pedir aprobación')
    await sees(page, 'nivel: 7 m')

    const { alert } = readCap(Buffer.from(await writer.alerts.xml.query({ id: await approve(approver, idOf(page)) })))
    const shared = {
      eventCodes: [{ value: 'OET-079' }],
      parameters: [{ name: 'nivel', value: '7 m' }],
      web: 'https://coe.example/chone',
      onset: Date.UTC(2026, 1, 1, 8, 4),
      areas: [{ geocodes: [{ name: 'ISO3166-2' }] }, { description: 'Manta', circles: [{ radiusKm: 6 }] }],
    }
    expect(alert).toMatchObject({
      msgType: 'Update',
      references: [{ identifier: `urn:uuid:${first}` }],
      infos: [
        { ...shared, resources: [{ uri: 'mapa-rio.png', derefUri: PNG.toString('base64'), size: PNG.length }] },
        { ...shared, language: 'en', headline: 'The Chone is rising', resources: [] },
      ],
    })
    const [bulletin] = await Promise.all([page.waitForEvent('download'), press(page, 'Boletín (PDF)')])
    expect(readFileSync(await bulletin.path(), 'latin1')).toMatch(/^%PDF/)
  })

  it("follows an agency's alert from a watched folder to a relay, and shows layers, templates and the validator", async () => {
    const { page, writer } = await desk()
    const folder = scratchFolder()
    const violations: string[] = []
    const check = async (landmark: string | RegExp) => {
      await sees(page, landmark)
      violations.push(...(await seriousViolations(page)))
    }
    await goTo(page, 'Fuentes')
    await fromMenu(page, 'Añadir fuente', 'Carpeta de alertas CAP')
    await type(page, 'Nombre', 'Entrada')
    await type(page, 'Carpeta', folder)
    await press(page, 'Guardar y probar')
    await sees(page, 'Entrada responde')
    await fromMenu(page, 'Añadir fuente', 'Capa de sismos')
    await type(page, 'Nombre', 'Observatorio')
    await press(page, 'Guardar')
    const quakes = `#EventID|Time|Latitude|Longitude|Magnitude\n1|${new Date(Date.now() - 3 * 3_600_000).toISOString()}|-1.7|-78.5|7.8`
    await page
      .getByRole('row', { name: /Observatorio/ })
      .getByLabel('Cargar archivo')
      .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from(quakes) })
    await sees(page, 'Elementos cargados en Observatorio: 1')

    const xml = xmlOf(agencyAlert('A', 0), newSigner())
    writeFileSync(join(folder, 'a.xml'), xml)
    await sees(page, 'Alerta de ejemplos@atalaya.example')
    await goTo(page, 'Situación')
    await sees(page, /Observatorio · hace 3 h/)
    await sees(page, 'Alertas de otras agencias')
    await expect
      .poll(async () => (await settledMap(page)).click().then(() => page.getByText('Sismo · M 7.8').count()))
      .toBe(1)

    await page.getByRole('contentinfo').getByRole('link', { name: 'Ver' }).click()
    await press(page, 'Confiar en esta clave')
    await check(/[0-9A-F]{4} [0-9A-F]{4}/)
    await press(page, 'La huella coincide: confiar')
    await sees(page, 'De confianza')
    await press(page, 'Retransmitir')
    await press(page, 'Pedir aprobación')
    await sees(page, 'Todavía no ha salido nada')

    await goTo(page, 'Alertas')
    await page.getByRole('link', { name: 'Validar CAP' }).click()
    await openFile(page, 'a.xml', Buffer.from(xml.replace('Extreme', 'Grave')))
    await sees(page, 'No cumple el esquema CAP 1.2')
    await check('Firma inválida')

    await goTo(page, 'Catálogos')
    await page.getByText('Plantillas').click()
    await page.getByRole('row', { name: /Lahar/ }).click()
    await type(page, 'Titular (es)', 'Lahar en {{sector}}')
    await choose(page, 'Gravedad', 'Severa')
    await check('Vigencia (minutos)')
    await press(page, 'Guardar')
    await expect
      .poll(async () => (await writer.alerts.templates.query()).find(({ id }) => id === 'lahar'))
      .toMatchObject({ severity: 'Severe', texts: { es: { headline: 'Lahar en {{sector}}' } } })
    await page.getByText('Firmas').click()
    await check('Dejar de confiar')
    expect(violations).toEqual([])
  })
})

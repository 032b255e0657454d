import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { goTo, NO_MAP, openBrowser, press, sees, settledMap, signIn, type } from '../support/browser.ts'
import { distinctStates, draft } from '../support/client.ts'
import { ACTUAL_EXAMPLE, present } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { runningStation } from '../support/station.ts'

async function deskAt(userName: string, ...flags: string[]) {
  const station = await runningStation()
  const desk = await openBrowser(...flags)
  return { ...station, page: await signIn(await desk(station.url()), userName) }
}

describe.runIf(has('chromium'))('the console', { timeout: 180_000 }, () => {
  it("opens an agency's file after refusing a broken one, and a lone operator issues it, all with no WebGL", async () => {
    const { page, ends } = await deskAt('jefatura', NO_MAP)
    await sees(page, 'no puede dibujar el mapa')
    await page.getByRole('link', { name: 'Nueva alerta' }).click()
    const open = (xml: string) =>
      page
        .locator('input[type=file]')
        .setInputFiles({ name: 'agencia.xml', mimeType: 'text/xml', buffer: Buffer.from(xml) })
    await open(ACTUAL_EXAMPLE.slice(0, 600))
    await sees(page, 'El archivo está cortado')
    await open(ACTUAL_EXAMPLE)
    await sees(page, 'Del archivo agencia.xml')
    await press(page, 'Pedir aprobación')
    await press(page, 'Aprobar como operador único')
    await press(page, 'Emitir ALERTA REAL')
    await sees(page, 'Escriba el motivo')
    await type(page, 'Por qué no puede aprobarlo otra persona', 'Turno de una sola persona')
    await press(page, 'Emitir ALERTA REAL')
    await page.getByRole('tab', { name: 'Historial' }).click()
    await sees(page, 'lo aprobó como operador único: Turno de una sola persona')
    await expect.poll(() => ends.sirens.obeyed).toHaveLength(2)
  })

  it('finds the places that a text names, and replaces them when it is corrected', async () => {
    const { page, writer, url } = await deskAt('operacion')
    const { id } = await draft(writer, { area: { description: 'Cantones Quito y Rumiñahui' } })
    const geocodes = async () =>
      (await writer.alerts.content.query({ id })).content.infos[0]?.areas[0]?.geocodes.map(({ value }) => value).sort()
    await page.goto(`${url()}/#/alerts/${id}`)
    await press(page, 'Confirmar estos lugares')
    await expect.poll(geocodes).toEqual([expect.stringContaining('1701'), expect.stringContaining('1705')])
    await type(page, 'Nombre del área', 'Cantón Manta')
    await press(page, 'Confirmar estos lugares')
    await expect.poll(geocodes).toEqual([expect.stringContaining('1308')])
  })

  it('takes an area clicked, drawn as a polygon and drawn as a circle', async () => {
    const { page, writer, url } = await deskAt('operacion')
    const { id } = await draft(writer, { area: {} })
    await page.goto(`${url()}/#/alerts/${id}`)
    await sees(page, 'Polígono')
    const box = present(await (await settledMap(page)).boundingBox())
    const clickAt = async (...points: [number, number][]) => {
      for (const [x, y] of points) {
        await page.mouse.move(box.x + box.width / 2 + x, box.y + box.height / 2 + y, { steps: 3 })
        await page.mouse.click(box.x + box.width / 2 + x, box.y + box.height / 2 + y)
      }
    }
    const area = async () => (await writer.alerts.content.query({ id })).content.infos[0]?.areas[0]

    await clickAt([80, 0])
    await expect.poll(area).toMatchObject({ areaIds: ['EC-Y'] })
    await page.getByText('Polígono').click()
    await sees(page, 'Haga clic en cada vértice')
    await clickAt([-190, -90], [-100, -90], [-150, 10], [-190, -90])
    await sees(page, 'Borrar figuras (1)')
    await page.getByText('Haga clic en cada vértice').waitFor({ state: 'hidden' })
    await page.getByText('Círculo').click()
    await sees(page, 'Haga clic en el centro')
    await clickAt([0, 60], [30, 60])
    await expect.poll(area).toMatchObject({
      areaIds: ['EC-Y'],
      polygons: [{ length: 4 }],
      circles: [{ radiusKm: expect.closeTo(50, -2) as number }],
    })
    await sees(page, 'Manta, El Murciélago')
  })

  it('says when the station is lost, keeps what is typed, and catches up by itself', async () => {
    const { page, writer, url, restart } = await deskAt('operacion', NO_MAP)
    const { id } = await draft(writer)
    await page.goto(`${url()}/#/alerts/${id}`)
    await sees(page, 'Borrador · Guardado')
    await restart(async () => {
      await sees(page, /Sin conexión con la estación desde las \d\d:\d\d/)
      await type(page, 'Titular', 'Escrito sin conexión')
      await sees(page, 'Guardado solo en este equipo')
    })
    await expect
      .poll(async () => (await writer.alerts.view.query({ id })).summary.headline)
      .toBe('Escrito sin conexión')
    await type(page, 'Titular', 'Escrito justo antes de recargar')
    await page.reload()
    await expect.poll(() => page.getByLabel('Titular').inputValue()).toBe('Escrito justo antes de recargar')
  })

  it('shows a dead device as an alarm that can be silenced, acknowledged and shelved', async () => {
    const { page, ends, issue, alarms } = await deskAt('jefatura', NO_MAP)
    await ends.radioBridge.close()
    await issue()
    await sees(page, 'tetra no responde')
    await page.getByRole('img', { name: 'Radios TETRA: Sin respuesta' }).waitFor()
    await press(page, 'Silenciar')
    await press(page, 'Reconocer')
    await expect.poll(alarms).toContain('alarm.outputDown acknowledged')
    await goTo(page, 'Alarmas')
    await page
      .getByRole('row', { name: /tetra no responde/ })
      .getByRole('button', { name: 'Apartar' })
      .click()
    await type(page, 'Motivo', 'Técnico avisado')
    await press(page, 'Apartar')
    await sees(page, 'Apartadas: 1')
  })

  it("finds without accents, exports text as text, and tells the station's time, not the computer's", async () => {
    const { page, issue, writer } = await deskAt('operacion', NO_MAP)
    const id = await issue({ info: { headline: '=HYPERLINK("x") en Cañar' } })
    await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
    await goTo(page, 'Alertas')
    await type(page, 'Buscar en la lista', 'manabi CANAR')
    await sees(page, 'Vigente')
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Exportar CSV')])
    const csv = readFileSync(await download.path(), 'utf8')
    const { changedAt } = await writer.alerts.view.query({ id })
    expect(csv).toContain(`"'=HYPERLINK(""x"") en Cañar"`)
    expect(csv).toContain(new Date(changedAt).toLocaleString('sv', { timeZone: 'America/Guayaquil' }))
    await page.keyboard.press('Control+k')
    await type(page, 'Buscar un registro o una acción', 'canar')
    await page.keyboard.press('Enter')
    await sees(page, 'Confirmaciones tras la aprobación')
  })
})

import { describe, expect, it } from 'vitest'
import { LIFECYCLE_COLOURS } from '../../src/renderer/app/theme.ts'
import { goTo, openBrowser, press, sees, seriousViolations, settledMap, signIn, type } from '../support/browser.ts'
import { move, register } from '../support/incidents.ts'
import { has } from '../support/needs.ts'
import { KEY, radioStation } from '../support/radio.ts'

describe.runIf(has('chromium'))('the radio, in Chromium', { timeout: 180_000 }, () => {
  it('dispatches an incident that turns yellow, orange and green by radio, then talks, and answers an emergency', async () => {
    const { admin, handsets, shown, url } = await radioStation()
    for (const [ssi, lon] of [
      [101, -80.5],
      [102, -80.71],
    ] as const) {
      handsets.positions.set(ssi, [lon, -0.95])
      handsets.reportPosition(ssi)
    }
    const { id } = await register(admin, { areaId: 'EC-1308', position: [-80.72, -0.95], typeId: 'flood' })
    await move(admin, id, 'unanswered')
    const page = await signIn(await (await openBrowser())(`${url()}/#/incidents/${id}`), 'admin')
    const violations: string[] = []

    await press(page, 'Despachar')
    await sees(page, '1,1 km')
    violations.push(...(await seriousViolations(page)))
    await press(page, 'Despachar (1)')
    await page.getByRole('region', { name: 'Unidades' }).getByText('Recibido').waitFor()
    expect([shown(101), shown(102)]).toEqual([[], [expect.stringMatching(/^Inundación \| Senda 3/)]])
    const colour = () => page.locator('h1 + div svg path').getAttribute('fill')
    const seen = []
    for (const [key, state] of [
      [KEY.enRoute, 'mobilising'],
      [KEY.onScene, 'working'],
      [KEY.finished, 'concluded'],
    ] as const) {
      handsets.pressStatus(102, key)
      await expect.poll(colour).toBe(LIFECYCLE_COLOURS[state])
      seen.push(hueOf((await colour()) ?? ''))
    }
    expect(seen).toEqual(['yellow', 'orange', 'green'])
    handsets.write(102, '<b>Sin heridos</b>')
    await sees(page, '<b>Sin heridos</b>')

    await goTo(page, 'Radio')
    await page.getByRole('link', { name: /Radio 102/ }).click()
    await expect.poll(() => handsets.reports.map(({ status }) => status)).toEqual([0, 2])
    await type(page, 'Mensaje', 'Regresen. '.repeat(15))
    await sees(page, '149/999 · 2 SDS')
    await page.keyboard.press('Enter')
    const sent = page.getByRole('article').last()
    await sent.getByText('Regresen').waitFor()
    await sent.getByText('Recibido').waitFor()
    handsets.read(102)
    await sent.getByText('Leído').waitFor()
    violations.push(...(await seriousViolations(page)))

    // A slow station must not run one message into the next.
    await page.route(/radio\.send/, (route) => void setTimeout(() => void route.continue(), 400))
    await page.keyboard.type('Evacuar\nno\ncuatro\n', { delay: 20 })
    await expect.poll(() => shown(102).slice(2)).toEqual(['Evacuar', 'no', 'cuatro'])

    await goTo(page, 'Situación')
    handsets.pressStatus(101, KEY.emergency)
    await page.getByRole('contentinfo').getByText('EMERGENCIA del radio Radio 101').waitFor()
    // Only a map centred on that radio has it under its middle.
    await expect
      .poll(async () => {
        if (!page.url().includes('/radio/')) await (await settledMap(page)).click()
        return page.url()
      })
      .toMatch(/radio\/ssi\/101$/)
    await press(page, 'Cerrar la emergencia')
    await type(page, 'Motivo', 'Pulsado por error')
    await press(page, 'Cerrar la emergencia')
    await sees(page, 'cerró la emergencia: Pulsado por error')

    await goTo(page, 'Equipos')
    await sees(page, '-71 dBm')
    await press(page, 'Más acciones de Terminal 1')
    await page.getByRole('menuitem', { name: 'Monitor' }).click()
    await type(page, 'Buscar en la lista', 'Sin heridos')
    await expect.poll(() => page.getByRole('dialog').getByRole('row').count()).toBe(2)
    violations.push(...(await seriousViolations(page)))
    expect(violations).toEqual([])
  })
})

function hueOf(colour: string) {
  const [red = 0, green = 0] = Buffer.from(colour.slice(1), 'hex')
  return green > red ? 'green' : green > 0.7 * red ? 'yellow' : green > 0.35 * red ? 'orange' : 'red'
}

import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { systemClock } from '../../src/main/platform/clock.ts'
import { startFarEnds, type FarEnds } from '../../src/main/simulators/far-ends.ts'
import { USUAL_PIDS } from '../../src/protocols/isdb/multiplex.ts'
import { goTo, openBrowser, pick, press, sees, settledMap, signIn, type } from '../support/browser.ts'
import { PASSWORD } from '../support/client.ts'
import { scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { startServing } from '../support/processes.ts'

async function setUp(page: Page) {
  await press(page, /Configurar una estación real/)
  await type(page, 'Nombre de la estación', 'COE Manabí')
  await type(page, 'Nombre completo', 'Jefatura')
  await type(page, 'Usuario', 'jefatura')
  await type(page, 'Contraseña', PASSWORD)
  await press(page, 'Crear la estación')
  await sees(page, 'Las dos contraseñas no coinciden.')
  await type(page, 'Repita la contraseña', PASSWORD)
  await press(page, 'Crear la estación')
  await sees(page, 'una alerta no llegaría a nadie')

  await goTo(page, 'Cuentas')
  await press(page, 'Nueva cuenta')
  await type(page, 'Nombre completo', 'Turno de noche')
  await type(page, 'Usuario', 'turno')
  await type(page, 'Contraseña', PASSWORD)
  await page.getByLabel('Redactar alertas').check()
  await press(page, 'Guardar')
  await sees(page, 'Turno de noche')
}

async function addOutputs(page: Page, ends: FarEnds) {
  async function add(
    channel: string,
    fields: Record<string, string | number>,
    tested: string,
    more?: () => Promise<void>,
  ) {
    await press(page, 'Añadir equipo')
    await page.getByRole('menuitem', { name: channel }).first().click()
    if ('SSI' in fields) await press(page, 'Añadir radio')
    for (const [label, value] of Object.entries(fields)) await type(page, label, String(value))
    await more?.()
    await press(page, 'Guardar y probar')
    await sees(page, tested)
    await press(page, 'Volver')
  }
  const at = ({ host, port }: { host: string; port: number }) => ({ Dirección: host, Puerto: port })
  await goTo(page, 'Equipos')
  await add('Televisión', at(ends.television.destination), 'aceptó tablas sin alerta', async () => {
    await press(page, 'Añadir código')
    await type(page, 'Código (hexadecimal)', '1a5')
    await pick(page, 'Zona', 'manabi')
  })
  await add(
    'Radios TETRA',
    { ...at(ends.radioBridge.link), SSI: 101, 'Nombre del radio': 'Bomberos' },
    'registrado en la red',
  )
  await add(
    'Sirenas',
    {
      ...at(ends.sirenBridge.link),
      'Clave compartida': ends.sirenKey,
      'Nombre de la sirena': 'Playa de Manta',
      Latitud: '-0.941',
      Longitud: '-80.731',
    },
    'prueba silenciosa',
  )
  await add('Canal web', {}, 'El canal web responde')
}

async function approveFromAlarm(page: Page, alarm: string, act: string) {
  await sees(page, `Espera aprobación: ${alarm}`)
  await page.getByRole('contentinfo').getByRole('link', { name: 'Ver' }).click()
  await press(page, 'Revisar y aprobar')
  await sees(page, 'Esto es REAL y llegará al público')
  await page.getByRole('button', { name: act }).press('Enter')
  // Enter did nothing, or this would find no button.
  await page.waitForTimeout(300)
  await press(page, act)
}

const confirmed = (page: Page) => page.getByRole('cell', { name: 'Confirmado' }).count()

describe.runIf(has('chromium'))('the main job', { timeout: 240_000 }, () => {
  it('from an empty folder to a false-alarm correction, with two accounts', async () => {
    const ends = await startFarEnds(systemClock, 20)
    const station = await startServing(['serve', '--port', '0', '--data', scratchFolder()])
    onTestFinished(async () => {
      await station.kill()
      await ends.close()
    })
    const desk = await openBrowser()
    const chief = await desk(station.url)
    await setUp(chief)
    await addOutputs(chief, ends)

    const operator = await signIn(await desk(station.url), 'turno')
    await operator.keyboard.press('Alt+n')
    await press(operator, /^Tsunami/)
    await type(operator, 'Titular', '¡Evacúe Manta! <b>ya</b>')
    await press(operator, 'Pedir aprobación')
    await sees(operator, 'Elija una zona o dibuje el área')
    await operator.getByRole('combobox', { name: 'Provincias' }).fill('manabi')
    await operator.getByRole('option', { name: 'Manabí' }).click()
    await operator.keyboard.press('Escape')
    await sees(operator, 'Enciende los televisores de las áreas 0x1A5')
    await sees(operator, 'Playa de Manta')
    await settledMap(operator)
    const previewed = (channel: string, selector: string) =>
      operator.getByRole('region', { name: channel, exact: true }).locator(selector).allTextContents()
    const [banner] = await previewed('Televisión', '.tv-screen')
    const radioParts = await previewed('Radios TETRA', '.device-text')
    await press(operator, 'Pedir aprobación')
    await sees(operator, 'Todavía no ha salido nada')
    expect(await operator.getByRole('button', { name: /aprobar/i }).count()).toBe(0)
    expect([ends.sirens.obeyed, ends.radio.texts]).toEqual([[], []])

    await approveFromAlarm(chief, '¡Evacúe Manta! <b>ya</b>', 'Emitir ALERTA REAL')
    await expect.poll(() => confirmed(operator)).toBe(6)
    await sees(operator, 'EN EL AIRE: Tsunami')
    await sees(operator, /\+CTSDSR: 12,101/)
    const { receiver } = ends.television
    await expect.poll(() => receiver.text.join('\n')).toBe(banner)
    expect([receiver.emergencies[0]?.areas, ends.radio.texts, ends.sirens.obeyed]).toEqual([
      [0x1a5],
      [{ to: 101, text: radioParts.join('') }],
      [{ siren: 1, action: 'warning' }],
    ])
    const [download] = await Promise.all([operator.waitForEvent('download'), press(operator, /^Archivo CAP/)])
    expect(readFileSync(await download.path())).toEqual(
      receiver.carousels.get(USUAL_PIDS.carousel)?.contents().files[0]?.content,
    )

    await press(operator, 'Falsa alarma')
    await approveFromAlarm(chief, 'FALSA ALARMA: Tsunami', 'Declarar FALSA ALARMA')
    await sees(operator, 'EN EL AIRE: FALSA ALARMA')
    await expect.poll(() => confirmed(operator)).toBe(6)
    expect([receiver.emergencies, receiver.text[0], ends.sirens.obeyed[1]?.action]).toEqual([
      [],
      'FALSA ALARMA: Tsunami.',
      'stop',
    ])
    expect(ends.radio.texts[1]?.text).toMatch(/^FALSA ALARMA: Tsunami\./)
    expect(await (await fetch(`${station.url}/feeds/alertas/rss.xml`)).text()).toMatch(/FALSA ALARMA[^]*Evacúe Manta/)
  })
})

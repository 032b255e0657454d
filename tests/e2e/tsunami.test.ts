import type { Locator } from 'playwright-core'
import { describe, expect, it } from 'vitest'
import { inventedTsunami } from '../../src/main/demo/coast.ts'
import { BuoySimulator } from '../../src/main/simulators/buoy.ts'
import { radioAddress } from '../../src/main/simulators/xbee.ts'
import { writeNdbc } from '../../src/protocols/dart/ndbc.ts'
import {
  choose,
  exported,
  goTo,
  NO_MAP,
  openBrowser,
  press,
  sees,
  seriousViolations,
  signIn,
  type,
} from '../support/browser.ts'
import { addPeer, beachOf, onLoopback, SIREN_KEY, waveMessages, Wire } from '../support/coast.ts'
import { present } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { runningStation } from '../support/station.ts'

describe.runIf(has('chromium'))('the tsunami watch', { timeout: 180_000 }, () => {
  it('is set up, armed and worked from the console, from the buoy to the sirens', async () => {
    const station = await runningStation({ wired: false })
    const [terminal, centre, { xbee, obeyed }] = [new BuoySimulator(), new Wire(), beachOf(station, 2)]
    await addPeer(station, 'Centro', centre)
    const page = await signIn(await (await openBrowser())(station.url()), 'admin')
    const tab = (name: string) => page.getByRole('radiogroup').getByText(name).click()
    const inManta = (name: string) =>
      page
        .getByRole('row', { name: /^Manta/ })
        .getByRole('button', { name })
        .click()
    const connectTo = async (port: number, answer: string) => {
      await type(page, 'Dirección', '127.0.0.1')
      await type(page, 'Puerto', String(port))
      await press(page, 'Guardar y probar')
      await sees(page, answer)
      await page.keyboard.press('Escape')
    }

    await goTo(page, 'Equipos')
    await press(page, 'Añadir equipo')
    await page.getByRole('menuitem', { name: 'Sirenas' }).click()
    await choose(page, 'Se llega a ellas', 'Por XBee, modo API 2')
    await type(page, 'Clave compartida', SIREN_KEY)
    await press(page, 'Cargar las de ejemplo')
    for (const index of [0, 1, 2, 3, 4])
      await page
        .getByLabel('Dirección del XBee')
        .nth(index)
        .fill(radioAddress(index + 1))
    await connectTo((await onLoopback(xbee)).link.port, 'Respondió a la prueba silenciosa')

    await goTo(page, 'Tsunami')
    await tab('Rutas y tráfico')
    await press(page, 'Añadir enlace')
    await type(page, 'Nombre', 'Terminal de Manta')
    await choose(page, 'Conexión', 'Red (TCP)')
    await connectTo((await onLoopback(terminal)).link.port, 'El enlace está abierto')
    await press(page, 'Editar rutas')
    await press(page, 'Añadir ruta')
    await choose(page, 'Origen', 'Terminal de Manta')
    await choose(page, 'Destino', 'Centro')
    await press(page, 'Guardar')
    await page.getByRole('switch', { name: 'Enrutamiento apagado' }).click()
    await sees(page, 'Enrutamiento encendido')
    await press(page, 'Escribir a un enlace')
    await type(page, 'Texto', '=hola')
    await press(page, 'Enviar')

    await tab('Boyas')
    await inManta('Editar')
    await choose(page, 'Sus datos llegan por', 'Terminal de Manta')
    await press(page, 'Guardar')
    await inManta('Política')
    await sees(page, '87 % de falsas alarmas')
    await page.getByLabel('Enviar tras una cuenta atrás').check()
    await press(page, 'Aprobar este texto y armar')
    await sees(page, /^Administración, \d/)

    await tab('Vigilancia')
    await press(page, 'Ajustes')
    await page.getByLabel('Magnitud').first().fill('6,9')
    await press(page, 'Guardar')
    await press(page, 'Anotar un sismo')
    await type(page, 'Magnitud', '7,0')
    await type(page, 'Epicentro', '1.9, -80.2')
    await press(page, 'Evaluar')
    await sees(page, 'Amenaza de origen cercano')
    await page.getByRole('row', { name: /^Playas \d\d:\d\d 1 h/ }).waitFor()

    terminal.say('$MA,20,12,26,00,00,00,002DC6C0,00', ...waveMessages(station.clock.now(), { mm: 600 }))
    await sees(page, 'TSUNAMI en la boya Manta')
    const chart = page.getByRole('img', { name: /Nivel sin marea\. Tsunami/ })
    const rightEdge = async (part: Locator) => {
      const { x, width } = present(await part.boundingBox())
      return x + width
    }
    expect(await rightEdge(chart.getByText('Tsunami', { exact: true }))).toBeLessThan(await rightEdge(chart))
    await page.getByRole('timer').waitFor()
    expect([obeyed(), await seriousViolations(page)]).toEqual([[], []])
    station.clock.shift = 121_000
    await sees(page, 'Sonando: 5')
    expect(centre.heard).toMatch(/^=hola\nD\$2I/)

    await tab('Rutas y tráfico')
    await sees(page, '→ Enviada')
    expect(String(await exported(page))).toMatch(/"Dañada: suma de control","\$MA,20,12[^]*"'=hola"/)
    await tab('Sirenas')
    await page.getByRole('checkbox', { name: /Playas 2/ }).check()
    await press(page, 'Hacer sonar estas…')
    await press(page, 'Preparar la alerta')
    await sees(page, 'Pedir aprobación')
  })

  it('imports a record, zooms, and replays it as an exercise', async () => {
    const station = await runningStation({ wired: false })
    await station.admin.profile.startExercise.mutate()
    const page = await signIn(await (await openBrowser(NO_MAP))(station.url()), 'jefatura')
    await goTo(page, 'Tsunami')
    await press(page, 'Registros')
    await page.getByRole('menuitem', { name: 'Importar un registro' }).click()
    const buffer = Buffer.from(writeNdbc(inventedTsunami(Date.UTC(2025, 0, 5))))
    await page.locator('input[type=file]').first().setInputFiles({ name: '32068.txt', mimeType: 'text/plain', buffer })
    await page.getByRole('combobox', { name: 'Posición de la boya' }).fill('1.17 S, 81.75 O')
    await press(page, 'Importar y analizar')
    await sees(page, /Primera cresta: 2\d\d mm · período de \d\d min/)
    await press(page, 'Ampliar el gráfico')
    await page.getByRole('img', { name: 'Nivel sin marea', exact: true }).waitFor()

    await choose(page, 'Velocidad', '× 1800')
    await press(page, 'Reproducir')
    await sees(page, 'SIMULACRO: tsunami en 32068.txt')
    await press(page, 'Restablecer')
    await type(page, 'Motivo', 'Fin del ensayo')
    await press(page, 'Restablecer')
    await expect.poll(() => station.admin.tsunami.detections.query()).toEqual([])
    await page.getByRole('radiogroup').getByText('Planificador').click()
    await page.getByRole('row', { name: 'Boya Manta 274.01° 70.87°' }).waitFor()
    await sees(page, 'Saltos de más de 30 m: 4')
    await type(page, 'Longitud del satélite (°)', '64')
    await sees(page, 'Bajo el horizonte')
  })
})

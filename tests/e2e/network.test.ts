import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, it, onTestFinished } from 'vitest'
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
import { present, scratchFile, scratchFolder } from '../support/files.ts'
import { move, register } from '../support/incidents.ts'
import { has } from '../support/needs.ts'
import { meet, startHub } from '../support/network.ts'
import { atalaya } from '../support/processes.ts'
import { assess } from '../support/relief.ts'
import { liveOutputs } from '../support/set-up.ts'
import { runningStation } from '../support/station.ts'

async function saved(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)])
  return readFileSync(await download.path())
}

it.runIf(has('chromium', 'nats-server'))(
  'enrols a station, carries a bundle, settles, merges and borrows its sirens, all from the console',
  async () => {
    const [centre, coast] = await Promise.all([runningStation({ wired: false }), runningStation()])
    await centre.admin.equipment.save.mutate(
      present(liveOutputs(centre.ends).find(({ channel }) => channel === 'feed')),
    )
    const desk = await openBrowser(NO_MAP)
    const [there, here] = [
      await signIn(await desk(centre.url()), 'admin'),
      await signIn(await desk(coast.url()), 'admin'),
    ]
    for (const page of [there, here]) await goTo(page, 'Red')
    await press(there, 'Fundar una red')
    await type(there, 'Nombre', 'COE Manabí')
    await there.getByRole('combobox', { name: 'Territorio en que puede registrar' }).click()
    await sees(there, 'Hay más: escriba parte del nombre.')
    await pick(there, 'Territorio en que puede registrar', 'Manabí')
    await openFile(here, 'invitación', await saved(there, 'Guardar la invitación'))
    await sees(here, /COE Manabí, en la red de/)

    const place = { areaId: 'EC-1308', typeId: 'flood', address: 'Avenida 4 de Noviembre' }
    const { id, code } = await register(coast.admin, place)
    await move(coast.admin, id, 'unanswered')
    await openFile(there, 'paquete', await saved(here, 'Exportar paquete'))
    await sees(there, /Paquete de COE Manabí.*No falta nada/)
    await sees(there, /Por enviar: \d+/)

    for (const [{ admin }, state, dead] of [
      [centre, 'mobilising', 2],
      [coast, 'working', 5],
    ] as const) {
      await move(admin, id, state)
      await assess(admin, id, 'dead', dead, { source: 'Bomberos' })
    }
    await meet(centre, coast)
    await there.getByText('Discrepancias (2)').click()
    expect(await seriousViolations(there)).toEqual([])
    await there
      .getByRole('article', { name: /Cifras/ })
      .getByRole('group', { name: 'COE Manabí' })
      .getByRole('button')
      .click()
    await type(there, 'Motivo', 'Confirmado por el hospital')
    await press(there, 'Esta es la cierta')
    await sees(there, 'Discrepancias (1)')

    const hub = await startHub(scratchFolder(), 1)
    onTestFinished(() => hub.stop())
    await hub.admit(centre.services())
    await there.getByText('Ajustes', { exact: true }).click()
    await type(there, 'Direcciones', hub.settings.servers.join())
    await type(there, 'Certificado del concentrador (PEM)', hub.settings.certificate)
    await there.getByRole('button', { name: 'Guardar', exact: true }).first().click()
    await sees(there, 'Conectada al concentrador')
    await coast.admin.sync.saveHub.mutate(hub.settings)
    await sees(here, 'Al día')
    expect(await seriousViolations(here)).toEqual([])

    // With the list open, and no reload.
    await goTo(here, 'Incidentes')
    const twin = await register(centre.admin, { ...place, address: 'Avenida 4 de Noviembre y calle 13' })
    await here.getByRole('row').filter({ hasText: 'calle 13' }).click()
    await press(here, 'Unir con otro incidente')
    await press(here, new RegExp(code))
    await type(here, 'Motivo', 'Es la misma inundación')
    await press(here, 'Unir')
    await sees(here, `Se le unió ${twin.code}.`)

    const alertId = await centre.issue()
    await there.goto(`${centre.url()}/#/alerts/${alertId}`)
    await press(there, 'Pedir a otra estación')
    await choose(there, 'Estación', 'COE Manabí')
    await there.getByRole('checkbox', { name: 'Sirenas' }).check()
    await press(there, 'Enviar la solicitud')
    await sees(there, 'Espera a una persona')
    await sees(here, /pide emitir aquí/)
    await here.goto(`${coast.url()}/#/alerts/${alertId}`)
    await press(here, 'Emitir aquí')
    await here.getByRole('dialog').getByRole('region', { name: 'Sirenas' }).waitFor()
    await press(here, 'Emitir ahora')
    await there.getByRole('article', { name: 'COE Manabí' }).getByText('Confirmado').first().waitFor()

    await goTo(there, 'Red')
    await press(there, 'Revocar')
    await type(there, 'Motivo', 'Equipo extraviado')
    await press(there, 'Revocar')
    await sees(here, /Esta estación fue revocada/)
  },
  180_000,
)

it('enrols stations and carries their records from the command line', async () => {
  const folder = scratchFolder()
  const at = (station: string, ...args: string[]) => atalaya(...args, '--data', join(folder, station))
  const json = async (...args: Parameters<typeof at>) => JSON.parse((await at(...args, '--json')).stdout) as unknown
  const [invitation, bundle, hub] = [join(folder, 'invitación'), join(folder, 'paquete'), join(folder, 'hub')]
  await at('a', 'init', '--country', 'SV', '--name', 'Centro')
  await at('a', 'hub', '--out', hub, '--node', '127.0.0.1')
  expect((await at('a', 'sync', 'invite', '--out', invitation)).status).toBe(0)
  expect([invitation, join(hub, 'hub-key.pem')].map((file) => statSync(file).mode & 0o077)).toEqual([0, 0])

  const text = readFileSync(invitation, 'utf8')
  const widened = await at(
    'b',
    'sync',
    'join',
    scratchFile('otra', text.replaceAll('"isCentre": false', '"isCentre": true')),
  )
  expect([widened.status, widened.stderr, existsSync(join(folder, 'b'))]).toEqual([
    2,
    expect.stringMatching(/otra: The invitation is incomplete/),
    false,
  ])
  writeFileSync(invitation, `\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')
  expect(await json('b', 'sync', 'join', invitation)).toMatchObject({ name: 'Estación 2', network: 'Centro' })

  await at('b', 'import', 'incidents', scratchFile('a.csv', 'Tipo,Fecha,Zona\nSismo,2024-06-03,Apaneca'))
  await at('b', 'sync', 'export', '--out', bundle)
  const cut = await at('a', 'sync', 'import', scratchFile('cortado', readFileSync(bundle).subarray(0, -60)))
  expect([cut.status, cut.stdout]).toEqual([1, expect.stringMatching(/cut short[^]*entries 1 to \d+ of Estación 2/)])
  expect(await json('a', 'sync', 'import', bundle)).toMatchObject({ from: 'Estación 2', isWhole: true, missing: [] })
  expect(await json('a', 'status')).toMatchObject({ counts: { incidents: 1 }, journal: { intact: true } })
})

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { bundledScenario } from '../../src/main/features/drills/index.ts'
import {
  goTo,
  NO_MAP,
  openBrowser,
  openFile,
  press,
  sees,
  seriousViolations,
  signIn,
  type,
} from '../support/browser.ts'
import { scratchFile, scratchFolder } from '../support/files.ts'
import { textSentTo } from '../support/judges.ts'
import { has } from '../support/needs.ts'
import { atalaya, run, startServing } from '../support/processes.ts'
import { setUpStation } from '../support/set-up.ts'

interface Result {
  ok: boolean
  deliveries: { channel: string; state: string }[]
  steps: { name: string; ok: boolean; cause: string | null }[]
}

async function play(scenario: string, ...flags: string[]) {
  const out = join(scratchFolder(), 'out')
  const { status, stdout, stderr } = await atalaya('drill', scenario, '--out', out, '--json', ...flags)
  expect(stderr).toBe('')
  return { status, out, ...(JSON.parse(stdout) as Result) }
}

const textOf = async (pdf: string) => (await run('pdftotext', ['-layout', pdf, '-'])).stdout
const edited = (name: 'tsunami' | 'flood', edit: (steps: Record<string, unknown>[]) => unknown[]) => {
  const scenario = JSON.parse(bundledScenario(name).toString()) as { steps: Record<string, unknown>[] }
  return JSON.stringify({ ...scenario, steps: edit(scenario.steps) })
}

it.runIf(has('pdftotext'))('plays the tsunami through every part, and touches no real station', async () => {
  const data = join(scratchFolder(), 'real')
  const { status, out, steps, deliveries } = await play('tsunami', '--data', data, '--language', 'en')
  expect(steps.filter(({ ok }) => !ok)).toEqual([])
  expect([status, steps.map(({ name }) => name).join(' ')]).toEqual([
    0,
    'earthquake shaking wave alert television tetra sirens feed mail field-station call dispatch call damage damage shelter all-clear',
  ])
  expect(new Set(deliveries.map(({ channel, state }) => `${channel} ${state}`))).toEqual(
    new Set(['television', 'tetra', 'sirens', 'feed', 'mail'].map((channel) => `${channel} confirmed`)),
  )
  const alert = readFileSync(join(out, 'alert.xml'))
  expect(alert.toString()).toContain('<status>Exercise</status>')
  await atalaya('tv', 'extract', join(out, 'tv.ts'), '--out', join(out, 'files'))
  expect(readdirSync(join(out, 'files')).some((name) => alert.equals(readFileSync(join(out, 'files', name))))).toBe(
    true,
  )
  expect(textSentTo(101, readFileSync(join(out, 'tetra.log'), 'latin1'))).toMatch(/^SIMULACRO[^]*Malecón de Tarqui/)
  const report = await textOf(join(out, 'after-action.pdf'))
  for (const part of [
    /record is synthetic/,
    /Shelter opened +Escuela de la Loma +Done/,
    /Sirens +2 +2 +[\d.]+ +[\d.]+/,
  ])
    expect(report).toMatch(part)
  expect(existsSync(data)).toBe(false)
})

it('plays the flood in El Salvador', async () => {
  const { status, out, steps } = await play('flood')
  expect([status, steps.filter(({ ok }) => !ok), steps.length]).toEqual([0, [], 14])
  expect(readFileSync(join(out, 'alert.xml'), 'utf8')).toMatch(/río Paz[^]*Ahuachapán/)
})

it('fails the step whose wave is too small to confirm, and names a scenario that it does not have', async () => {
  const faint = edited('tsunami', () => [{ minute: 0, do: 'wave', mm: 2, periodMinutes: 20 }])
  expect(await play(scratchFile('leve.json', faint))).toMatchObject({
    status: 1,
    ok: false,
    steps: [{ name: 'wave', ok: false, cause: 'The detector did not confirm the wave.' }],
  })
  expect(await atalaya('drill', 'volcan')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"volcan".*tsunami, flood/) as string,
  })
})

it.runIf(has('chromium', 'pdftotext'))(
  "plays a trainer's scenario from the console, beside a station that keeps none of it",
  async () => {
    const data = scratchFolder()
    const station = await startServing(['serve', '--port', '0', '--data', data])
    onTestFinished(() => station.kill())
    await setUpStation(() => station.url, [])
    const page = await signIn(await (await openBrowser(NO_MAP))(`${station.url}/#/station`), 'admin')
    await page.getByRole('main').getByRole('link', { name: 'Simulacro' }).click()
    await sees(page, 'Tsunami frente a Manabí')
    await sees(page, 'Ecuador · 17 pasos')
    await openFile(page, 'mal.json', Buffer.from(edited('flood', () => [{ minute: 1, do: 'all-clear' }])))
    await sees(page, /Antes de steps › 1/)
    const swapped = edited('flood', ([, , call]) => [{ ...call, position: [13.8, -89.99] }])
    await openFile(page, 'cambiada.json', Buffer.from(swapped))
    await sees(page, /«hachadura».*primero la longitud/)
    const brief = edited('flood', ([alert, , call]) => [alert, { ...call, minute: 2 }])
    await openFile(page, 'breve.json', Buffer.from(brief))
    const [drill] = await Promise.all([page.waitForEvent('popup'), press(page, 'Abrir el simulacro')])
    await press(drill, /^Jefatura/)
    await goTo(drill, 'Turno')
    await sees(drill, 'Elija una velocidad para empezar.')
    await drill.getByText('60×').click()
    await sees(drill, 'Terminó.')
    await sees(drill, /· Ahuachapán/)

    await type(drill, 'Qué debe saber el siguiente turno', 'Sigue subiendo el río')
    await drill.getByRole('button', { name: 'Entregar el turno' }).dblclick({ delay: 100 })
    await sees(drill, 'Alertas vigentes: 1 · incidentes abiertos: 1')
    await sees(drill, 'Nadie ha recibido el turno')
    expect([await seriousViolations(drill), await seriousViolations(page)]).toEqual([[], []])
    const [download] = await Promise.all([drill.waitForEvent('download'), press(drill, 'Informe del simulacro')])
    expect(await textOf(await download.path())).toMatch(/Llamada registrada +Cantón La Hachadura +Cumplido/)
    expect(await drill.getByText('Entregó el turno').count()).toBe(1)

    const { origin } = new URL(drill.url())
    await press(page, 'Terminar y borrar')
    await sees(page, 'también su informe')
    await press(page, 'Terminar y borrar')
    await sees(drill, 'Si ya lo terminaron')
    await page.getByText('En curso').waitFor({ state: 'detached' })
    await expect(fetch(`${origin}/healthz`)).rejects.toThrow()
    expect(JSON.parse((await atalaya('status', '--data', data, '--json')).stdout)).toMatchObject({
      counts: { incidents: 0, alerts: 0 },
    })
  },
)

import { expect, it } from 'vitest'
import { approve, refusal, states, type Client } from '../../../../tests/support/client.ts'
import { ACTUAL_EXAMPLE } from '../../../../tests/support/files.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { MAX_CAP_BYTES } from '../../../shared/alerts/content.ts'

const open = (writer: Client, xml: string) =>
  writer.alerts.importFile.mutate({ name: 'agencia.xml', base64: Buffer.from(xml).toString('base64') })

async function opened(writer: Client, xml: string) {
  const { id } = await open(writer, xml)
  const view = await writer.alerts.view.query({ id })
  return {
    ...view,
    ...(await writer.alerts.content.query({ id })),
    notes: view.origin.file?.notes.map(({ code }) => code),
  }
}

it('refuses a bad file with its cause, and saves nothing', async () => {
  const { writer, services } = await runningStation({ wired: false })
  const files = {
    'cap.notXml': 'nombre;valor',
    'cap.notCap': '<kml/>',
    'cap.cutShort': ACTUAL_EXAMPLE.slice(0, 700),
    'cap.doctype': ACTUAL_EXAMPLE.replace('<alert', '<!DOCTYPE alert><alert'),
    'cap.tooLarge': ACTUAL_EXAMPLE.padEnd(MAX_CAP_BYTES + 1),
    'cap.noInfo': ACTUAL_EXAMPLE.replace(/<info>[^]*<\/info>/, ''),
    'cap.overLimit': ACTUAL_EXAMPLE.replace('¡Tsunami!', 'a'.repeat(3000)),
  }
  for (const [code, xml] of Object.entries(files)) expect(await refusal(open(writer, xml))).toBe(code)
  expect(services().platform.store.number('SELECT count(*) FROM alert_messages')).toBe(0)
  expect(await refusal(open(writer, ACTUAL_EXAMPLE.padEnd(MAX_CAP_BYTES - 100)))).toBe('accepted')
})

it("sends nothing by itself, and then issues the file's content under the station's own name", async () => {
  const { writer, approver } = await runningStation()
  const { id, state, exercise, revision } = await opened(writer, ACTUAL_EXAMPLE)
  expect([state, exercise, await states(writer, id)]).toEqual(['draft', false, {}])
  await writer.alerts.submit.mutate({ id, revision })
  await approve(approver, id)
  expect(await writer.alerts.xml.query({ id })).toMatch(
    /<sender>coe-de-prueba[^]*<source>ejemplos@atalaya.example \/ ejemplo-tsunami-manabi/,
  )
  expect(Object.keys(await states(writer, id))).toEqual([
    'television stream',
    'tetra 101',
    'tetra 102',
    'sirens 1',
    'sirens 2',
    'feed index',
  ])
})

it.each(['Test', 'Exercise', 'Draft', 'System'])('never turns status %s into a real alert', async (status) => {
  const { writer } = await runningStation()
  const { id, exercise, notes } = await opened(writer, ACTUAL_EXAMPLE.replace('>Actual<', `>${status}<`))
  expect([exercise, notes?.[0], (await writer.alerts.preview.query({ id })).outputs]).toEqual([
    true,
    'import.notActual',
    [],
  ])
})

it("does not let an agency's cancellation wake anyone", async () => {
  const { writer } = await runningStation()
  const { id, notes } = await opened(writer, ACTUAL_EXAMPLE.replace('>Alert<', '>Cancel<'))
  const { outputs } = await writer.alerts.preview.query({ id })
  expect(notes).toContain('import.notWarning')
  expect([outputs.map(({ channel }) => channel), outputs[0]?.facts[0]?.code]).toEqual([
    ['television', 'tetra', 'feed'],
    'tv.belowThreshold',
  ])
})

it('keeps an expiry that is still ahead, and points out one that has passed', async () => {
  const { writer } = await runningStation({ wired: false })
  const expiring = (year: number) =>
    opened(writer, ACTUAL_EXAMPLE.replace('<headline>', `<expires>${year}-01-01T00:00:00-00:00</expires><headline>`))
  expect((await expiring(2099)).content.infos[0]?.expires).toBe(Date.UTC(2099, 0))
  expect(await expiring(2020)).toMatchObject({ notes: ['import.expired'], content: { infos: [{ expires: null }] } })
})

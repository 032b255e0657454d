import type { FeatureCollection, MultiPolygon } from 'geojson'
import { expect, it } from 'vitest'
import { addSource, standings, webServer } from '../../../../tests/support/agency.ts'
import { approve, distinctStates, draft, states, submit } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { freePort } from '../../../../tests/support/ports.ts'
import { HOUR } from '../../../shared/time.ts'

async function publishing() {
  const [station, port] = await Promise.all([runningStation(), freePort()])
  await station.reconfigure('feed', { page: true, geojson: true, listen: { enabled: true, host: '127.0.0.1', port } })
  const origin = `http://127.0.0.1:${port}`
  const get = (file: string, init?: RequestInit) => fetch(`${origin}/feeds/alertas/${file}`, init)
  const text = async (file: string) => (await get(file)).text()
  const confirmed = async (id: string) => {
    await expect.poll(() => distinctStates(station.admin, id)).toEqual(['confirmed'])
    return id
  }
  const features = async () => (JSON.parse(await text('alerts.geojson')) as FeatureCollection<MultiPolygon>).features
  return { ...station, origin, get, text, confirmed, features }
}

it('serves the feed on a port of its own, with nothing of the console or of another feed', async () => {
  const { admin, origin, get, text, issue, confirmed, url } = await publishing()
  await admin.equipment.save.mutate({
    channel: 'feed',
    name: 'Ensayo',
    mode: 'rehearsal',
    enabled: true,
    settings: { slug: 'ensayo', publicUrl: '' },
  })
  const id = await confirmed(await issue())
  expect(Object.keys(await states(admin, id)).slice(-3)).toEqual(['feed index', 'feed page', 'feed geojson'])
  expect(await text('rss.xml')).toContain(`<link>${origin}/feeds/alertas/${id}.xml</link>`)
  const paths = ['/index.html', '/healthz', '/trpc/session.state', '/feeds/ensayo/rss.xml']
  const statusesAt = (base: string) => Promise.all(paths.map(async (path) => (await fetch(base + path)).status))
  expect([await statusesAt(url()), await statusesAt(origin)]).toEqual([paths.map(() => 200), paths.map(() => 404)])
  const etag = present((await get('rss.xml')).headers.get('etag'))
  expect([
    (await get('rss.xml', { headers: { 'if-none-match': etag } })).status,
    (await get('rss.xml', { method: 'POST' })).status,
  ]).toEqual([304, 405])
  expect([await (await fetch(origin)).text(), (await fetch(`${url()}/feeds/ensayo/index.html`)).status]).toEqual([
    expect.stringContaining(`${id}.html`),
    404,
  ])
})

it('says so while its port is taken, and delivers once it is free', async () => {
  const { admin, issue, reconfigure, output } = await runningStation()
  const squatter = await webServer()
  await reconfigure('feed', { listen: { enabled: true, host: '127.0.0.1', port: squatter.port } })
  const id = await issue()
  await expect
    .poll(async () => [(await output('feed')).health, (await states(admin, id))['feed index']])
    .toMatchObject([{ cause: { code: 'feed.cannotListen' } }, 'failed'])
  squatter.close()
  await expect.poll(() => distinctStates(admin, id)).toEqual(['confirmed'])
})

it('keeps text as text on the page, maps a bilingual warning once, and shows when it is over', async () => {
  const { writer, approver, text, confirmed, features, close, issue, clock } = await publishing()
  const clockwise = [
    [-80, -1],
    [-80, 0],
    [-79, 0],
    [-80, -1],
  ] satisfies [number, number][]
  const { id, revision } = await draft(writer, {
    area: { description: 'Costa', polygons: [clockwise] },
    info: { headline: '"><script>a</script>', web: 'javascript:a' },
  })
  const { content } = await writer.alerts.content.query({ id })
  const infos = content.infos.flatMap((info) => [info, { ...info, language: 'en', headline: 'Leave' }])
  await writer.alerts.submit.mutate({
    id,
    ...(await writer.alerts.save.mutate({ id, revision, content: { ...content, infos } })),
  })
  await confirmed(await approve(approver, id))
  const page = await text(`${id}.html`)
  expect(page).toMatch(
    /Alerta vigente[^]*<h1>&quot;&gt;&lt;script&gt;[^]*<svg[^]*<h2>Leave<\/h2>\n<h3>What people should do/,
  )
  expect(page + (await text('index.html'))).not.toMatch(/<script|href="javascript/)
  expect(await features()).toMatchObject([
    {
      geometry: { coordinates: [[clockwise.toReversed()]] },
      properties: { severity: 'Extreme', translations: [{ headline: 'Leave' }] },
    },
  ])

  const ending = await confirmed(await close(id, 'all-clear'))
  expect([await text(`${id}.html`), await features()]).toEqual([
    expect.stringMatching(new RegExp(`Mensaje sustituido[^]*href="${ending}.html"`)),
    [],
  ])
  const lapsing = await confirmed(await issue())
  clock.shift = 4 * HOUR
  expect([await text(`${lapsing}.html`), await features()]).toEqual([
    expect.stringContaining('<title>[Alerta vencida]'),
    [],
  ])
})

it('never shows a restricted, a private or an exercise alert, in any form', async () => {
  const { admin, writer, approver, get, text, output, confirmed } = await publishing()
  const ids = []
  for (const scope of ['Restricted', 'Private'] as const)
    ids.push(await approve(approver, await submit(writer, { scope })))
  await admin.profile.startExercise.mutate()
  for (const channel of ['feed', 'tetra'])
    await admin.equipment.openToPublicDrill.mutate({ id: (await output(channel)).id, hours: 1 })
  ids.push(await approve(approver, await submit(writer)))
  for (const id of ids) await confirmed(id)
  expect((await Promise.all(['rss.xml', 'atom.xml', 'index.html', 'alerts.geojson'].map(text))).join()).not.toMatch(
    /tsunami/i,
  )
  expect(
    await Promise.all(ids.flatMap((id) => [`${id}.xml`, `${id}.html`]).map(async (file) => (await get(file)).status)),
  ).toEqual(Array(6).fill(404))
})

it('is read by another station, which trusts it by the certificate beside it', async () => {
  const [{ origin, text, issue, close, confirmed, services }, { admin }] = await Promise.all([
    publishing(),
    runningStation({ wired: false }),
  ])
  await admin.signatures.pin.mutate({
    sender: services().profile.get().sender,
    file: Buffer.from(await text('certificate.pem')).toString('base64'),
  })
  const id = await confirmed(await issue())
  await confirmed(await close(id, 'cancel'))
  for (const index of ['rss.xml', 'atom.xml'])
    expect(await (await addSource(admin, 'cap-feed', { address: `${origin}/feeds/alertas/${index}` })).visit()).toBe(
      'read',
    )
  expect((await standings(admin))[`urn:uuid:${id}`]).toBe('cancelled')
  expect(await admin.inbox.list.query()).toMatchObject(Array(2).fill({ summary: { signature: { state: 'trusted' } } }))
})

import { expect, it } from 'vitest'
import { distinctStates, refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { readXml, type XmlNode } from '../../../protocols/xml/read.ts'
import { DAY } from '../../../shared/time.ts'

const all = (node: XmlNode, name: string): XmlNode[] =>
  node.children.flatMap((child) => (child.name === name ? [child] : all(child, name)))
const field = (node: XmlNode, name: string) => all(node, name)[0]?.text
const fetchXml = async (url: string) => readXml(new Uint8Array(await (await fetch(url)).arrayBuffer())).root

it('lists each message in RSS and Atom under its own address, which answers for ever', async () => {
  const { writer, issue, close, url, reconfigure, restart, clock } = await runningStation()
  const headline = '</title><script>alert(1)</script> & más'
  const first = await issue({ info: { headline } })
  await expect.poll(() => distinctStates(writer, first)).toEqual(['confirmed'])
  const second = await close(first, 'cancel')
  await expect.poll(() => distinctStates(writer, second)).toEqual(['confirmed'])

  const items = all(await fetchXml(`${url()}/feeds/alertas/rss.xml`), 'item')
  const entries = all(await fetchXml(`${url()}/feeds/alertas/atom.xml`), 'entry')
  const links = items.map((item) => present(field(item, 'link')))
  expect(items.map((item) => [field(item, 'title'), field(item, 'guid')])).toEqual([
    ['ALERTA CANCELADA: Tsunami', `urn:uuid:${second}`],
    [headline, `urn:uuid:${first}`],
  ])
  expect(entries.map((entry) => field(entry, 'id'))).toEqual(links)

  const issued = [await writer.alerts.xml.query({ id: second }), await writer.alerts.xml.query({ id: first })]
  expect([
    await refusal(reconfigure('feed', { slug: 'otro' })),
    await refusal(reconfigure('feed', {}, { mode: 'rehearsal' })),
  ]).toEqual(['feed.slugFixed', 'feed.modeFixed'])
  await reconfigure('feed', {}, { enabled: false })
  clock.shift = 400 * DAY
  await restart()
  expect(await Promise.all(links.map(async (link) => (await fetch(link)).text()))).toEqual(issued)
})

it('serves no message that it did not publish', async () => {
  const { issue, url } = await runningStation()
  const id = await issue({ scope: 'Restricted' })
  expect((await fetch(`${url()}/feeds/alertas/${id}.xml`)).status).toBe(404)
  expect(all(await fetchXml(`${url()}/feeds/alertas/rss.xml`), 'item')).toEqual([])
})

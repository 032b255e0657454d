import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { addSource, agencyAlert, atomWith, standings, webServer, xmlOf } from '../../../../tests/support/agency.ts'
import { refusal } from '../../../../tests/support/client.ts'
import { present, readTsv, scratchFolder } from '../../../../tests/support/files.ts'
import { dataPath, has } from '../../../../tests/support/needs.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { findAlerts } from '../../../protocols/cap/find.ts'
import { linksIn } from '../../../protocols/cap/links.ts'
import { MINUTE } from '../../../shared/time.ts'
import { exchange, isInternal } from '../../platform/http.ts'

const unwired = () => runningStation({ wired: false })
const alert = (identifier: string) => xmlOf(agencyAlert(identifier, 0))
const rss = (...links: string[]) =>
  `<rss><channel>${links.map((link) => `<item><link>${link}</link></item>`).join('')}</channel></rss>`
const aTick = () => new Promise((resolve) => setTimeout(resolve, 1200))

it('ships presets that are all off, and shows addresses to administrators alone', async () => {
  const { admin, writer } = await unwired()
  const presets = await admin.sources.list.query()
  expect([
    presets.length,
    presets.filter(({ enabled }) => enabled),
    presets.filter(({ isNational }) => isNational).map(({ id }) => id),
  ]).toEqual([10, [], ['ec-inamhi']])
  expect(JSON.stringify(await writer.sources.list.query())).not.toContain('http')
  expect([
    await refusal(addSource(admin, 'cap-feed', { address: 'agencia.example' })),
    await refusal(addSource(admin, 'cap-folder', { address: 'entrada' })),
  ]).toEqual(['net.badAddress', 'source.folder'])
})

describe('a feed', () => {
  it('is asked conditionally, also after a restart, and each link is fetched until it comes and then never again', async () => {
    const { admin, restart } = await unwired()
    let index = rss('a.xml', '/b.xml')
    const site = await webServer({
      '/rss': ({ headers }, response) => {
        const etag = `"${index.length}"`
        if (headers['if-none-match'] === etag) response.writeHead(304).end()
        else response.writeHead(200, { etag, 'content-encoding': 'gzip' }).end(gzipSync(index))
      },
      '/old': (_request, response) => response.writeHead(301, { location: '/rss' }).end(),
      '/a.xml': alert('A'),
    })
    const { visit } = await addSource(admin, 'cap-feed', { address: `${site.url}/old` })
    expect([await visit(), await standings(admin)]).toEqual(['source.linksPending', { A: 'live' }])
    site.pages['/b.xml'] = alert('B')
    expect([await visit(), await standings(admin)]).toEqual(['read', { A: 'live', B: 'live' }])

    await restart()
    site.requests.length = 0
    expect([await visit(), site.requests.at(-1)?.headers['if-none-match']]).toEqual(['read', `"${index.length}"`])
    index = rss('c.xml', 'a.xml', '/b.xml')
    site.pages['/c.xml'] = '<html>Error</html>'
    await visit()
    expect(site.requests.map(({ url }) => url).filter((url) => url.endsWith('.xml'))).toEqual(['/c.xml'])
    await expect
      .poll(async () => (await admin.alarms.list.query()).map(({ message }) => message.code))
      .toContain('alarm.unreadable')
  })

  it('tries a link again after a maintenance page, with its password, and never waits for one that hangs', async () => {
    const { admin } = await unwired()
    const site = await webServer({ '/a': '<html>En obras</html>' })
    site.pages['/'] = rss(`${site.url}/a`)
    const { visit } = await addSource(admin, 'cap-feed', { address: site.url.replace('//', '//coe:clave@') })
    expect([await visit(), site.requests.at(-1)?.headers.authorization]).toEqual([
      'source.linksPending',
      `Basic ${btoa('coe:clave')}`,
    ])

    let answer: (() => unknown) | undefined
    Object.assign(site.pages, { '/': rss('/slow', `${site.url}/a`, ''), '/a': alert('A') })
    site.pages['/slow'] = (_request, response) => (answer = () => response.end(alert('B')))
    const visiting = visit()
    await expect.poll(() => standings(admin)).toEqual({ '': 'unreadable', A: 'live' })
    answer?.()
    expect([await visiting, (await standings(admin)).B]).toEqual(['source.barren', 'live'])
  })

  it('backs off while it fails, alarms at the third failure, and recovers by itself', async () => {
    const { admin, clock, alarms } = await unwired()
    const site = await webServer({ '/': (_request, response) => response.writeHead(503).end() })
    await addSource(admin, 'cap-feed', { address: site.url, minutes: 1 })
    const askedAfter = async (minutes: number) => {
      clock.shift += minutes * MINUTE
      await aTick()
      return site.requests.length
    }
    expect([
      await askedAfter(0),
      await askedAfter(1),
      await askedAfter(1),
      await alarms(),
      await askedAfter(1),
    ]).toEqual([1, 2, 2, [], 3])
    await expect.poll(alarms).toEqual(['alarm.sourceDown unacknowledged'])
    site.pages['/'] = atomWith(alert('A'))
    clock.shift += 4 * MINUTE
    await expect.poll(alarms).toEqual(['alarm.inbound unacknowledged', 'alarm.sourceDown returned'])
  })

  it('names the cause when it is too large, cut short, a login page or gone', async () => {
    const { admin } = await unwired()
    const site = await webServer({ '/': atomWith(alert('A')) })
    const { visit } = await addSource(admin, 'cap-feed', { address: site.url })
    const causes = [await visit()]
    for (const page of [
      (_request, response) =>
        response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(11 * 2 ** 20))),
      (_request, response) =>
        response.writeHead(200, { 'content-length': 999 }).write('<rss>', () => response.destroy()),
      (_request, response) => response.writeHead(302, { location: '/' }).end(),
      '<rss><channel>',
      '<!DOCTYPE html><title>Wi-Fi</title>',
    ] satisfies (typeof site.pages)[string][]) {
      site.pages['/'] = page
      causes.push(await visit())
    }
    site.close()
    expect([...causes, await visit()]).toEqual([
      'read',
      'net.tooLarge',
      'net.cut',
      'net.redirects',
      'cap.cutShort',
      'source.notFeed',
      'net.refused',
    ])
    expect(await standings(admin)).toEqual({ A: 'live' })
  })

  it('is given up on when it never finishes answering', async () => {
    const { url } = await webServer({ '/': (_request, response) => response.write('<rss>') })
    await expect(
      exchange(url, { configured: url, seconds: 0.2, megabytes: 1, signal: new AbortController().signal }),
    ).rejects.toMatchObject({ reason: { code: 'net.timeout' } })
  })

  it("cannot send the station to another server of the control room's own network", async () => {
    const { admin } = await unwired()
    const inside = await webServer({ '*': alert('A') })
    const site = await webServer({
      '/': rss(`${inside.url}/1`, `http://localhost:${inside.port}/2`, '/moved'),
      '/moved': (_request, response) => response.writeHead(302, { location: `${inside.url}/3` }).end(),
    })
    expect([await (await addSource(admin, 'cap-feed', { address: site.url })).visit(), inside.requests]).toEqual([
      'net.internal',
      [],
    ])
    expect(['10.1.2.3', '::1', '::ffff:192.168.0.1', '203.0.113.9'].map(isInternal)).toEqual([true, true, true, false])
  })

  it("takes a national agency's alerts with no shape as ours, and doubts unsigned ones where a signature is expected", async () => {
    const { admin, alarms } = await unwired()
    const { url } = await webServer({
      '/': xmlOf(agencyAlert('A', 0, {}, { headline: 'a', description: 'b', areas: [] })),
    })
    await (await addSource(admin, 'cap-feed', { address: url, isNational: true, onlyTrusted: true })).visit()
    expect(await admin.inbox.list.query()).toMatchObject([{ isOurs: true, isDoubtful: true }])
    await expect.poll(alarms).toEqual(['alarm.inboundDoubtful unacknowledged'])
  })

  it.runIf(has('data'))('has its links found in real indexes', () => {
    const urlsIn = (...path: string[]) =>
      linksIn(findAlerts(readFileSync(dataPath(...path))).root).map(({ url }) => url)
    for (const { file = '', n_entries: entries, n_embedded_alerts: embedded } of readTsv(
      dataPath('cap', 'expected-containers.tsv'),
    ))
      if (embedded !== '-') expect.soft(urlsIn('cap', file).length, file).toBe(embedded === '0' ? Number(entries) : 0)
    expect([urlsIn('feeds', 'ptwc-caribbean.atom'), urlsIn('feeds', 'gdacs.rss')[0]]).toEqual([
      [expect.stringMatching(/PHEBCAP\.xml$/)],
      expect.stringMatching(/cap_1000643\.xml$/),
    ])
  })
})

it('reads a watched folder: whole files only, again when one changes, and leaves them where they are', async () => {
  const { admin } = await unwired()
  const folder = scratchFolder()
  const { id, visit } = await addSource(admin, 'cap-folder', { address: `"${folder}"` })
  writeFileSync(join(folder, 'b.xml.part'), alert('unfinished'))
  writeFileSync(join(folder, 'a.xml'), alert('A').slice(0, 300))
  await visit()
  appendFileSync(join(folder, 'a.xml'), alert('A').slice(300))
  await expect.poll(() => standings(admin)).toEqual({ A: 'live' })

  writeFileSync(join(folder, 'a.xml'), alert('B'))
  writeFileSync(join(folder, 'claves.txt'), 'not an alert')
  await expect.poll(() => standings(admin)).toEqual({ A: 'live', B: 'live', '': 'unreadable' })
  const stray = present((await admin.inbox.list.query()).find(({ standing }) => standing === 'unreadable'))
  expect([stray.hasFile, stray.sourceIds, readdirSync(folder).length]).toEqual([false, [id], 3])
  rmSync(folder, { recursive: true })
  await expect.poll(visit).toBe('source.noFolder')
})

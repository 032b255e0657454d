import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { ACTUAL_EXAMPLE, scratchFile } from '../../../../tests/support/files.ts'
import { dataPath, has } from '../../../../tests/support/needs.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { ALERT_ON_AIR, multiplexer } from '../../../../tests/support/streams.ts'
import { reportOf } from '../../../protocols/isdb/report.ts'
import { tuneTo } from './tune.ts'

it('reads a capture that starts mid-packet and has a gap, and counts the damage', async () => {
  const stream = multiplexer({ profile: 'one-seg' }, ALERT_ON_AIR).until(4000)
  const path = scratchFile('cut.ts', Buffer.concat([stream.subarray(77, 50_000), stream.subarray(90_001)]))
  expect(reportOf(await tuneTo(path))).toMatchObject({
    ewbs: [{ areas: [0x123] }],
    texts: ['uno'],
    errors: { sync: 1, pcrGaps: 1 },
  })
})

it("takes an opened stream's CAP to the inbox once, and refuses what is no stream", async () => {
  const station = await runningStation({ wired: false })
  const { client, upload } = station.filer({ grants: ['alerts.write'] })
  const open = async (bytes: Buffer) => client.television.inspect.mutate({ uploadId: await upload('stream', bytes) })
  const files = [
    { name: 'a.xml', content: Buffer.from(ACTUAL_EXAMPLE) },
    { name: 'b.html', content: Buffer.from('<html/>') },
  ]
  const stream = multiplexer({ profile: 'both', format: 'variable' }, { ...ALERT_ON_AIR, files }).until(2000)
  const { inboxIds } = await open(stream)
  await open(stream)
  expect([inboxIds.length, (await client.inbox.list.query()).map(({ id }) => id)]).toEqual([1, inboxIds])
  expect(await refusal(open(Buffer.from(ACTUAL_EXAMPLE)))).toBe('tv.notStream')
})

describe.runIf(has('data'))('real streams', () => {
  const report = async (name: string) => reportOf(await tuneTo(dataPath('ts', name)))
  const some = (...items: object[]) =>
    expect.arrayContaining(items.map((item) => expect.objectContaining(item) as unknown)) as unknown

  it('Brazilian tables', async () => {
    const found = await report('tables/brazil-onair.sec')
    expect(found.tables.reduce((sum, { count }) => sum + count, 0)).toBe(8)
    expect(found).toMatchObject({
      ewbs: [],
      network: {
        id: 0x02e1,
        name: 'TV INTEGRAÇÃO',
        virtualChannel: 7,
        areaCode: 0x891,
        guard: '1/16',
        mode: 3,
        frequenciesHz: [569_142_857],
      },
      services: [
        {
          id: 0x5c20,
          pmtPid: 0x101,
          pcrPid: 0x100,
          streams: some({ pid: 0x1f4, kind: 'ait' }, { pid: 0x384, kind: 'carousel', tag: 0x40, carouselId: 1 }),
        },
        {
          id: 0x5c38,
          pmtPid: 0x1fc8,
          pcrPid: 0x200,
          isOneSeg: true,
          streams: some({ pid: 0x211, kind: 'video' }, { pid: 0x212, kind: 'audio' }, { pid: 0x119, kind: 'captions' }),
        },
      ],
    })
  })

  it('the Brazilian 204-byte capture raises no alert, although every trailer has the bit set', async () => {
    expect(await report('tables/brazil-bts204.ts')).toMatchObject({
      ...{ packetSize: 204, packets: 329, layerPackets: { none: 133, A: 5, B: 191 }, ewbs: [], transmission: null },
      services: [{ id: 0x5c20 }, { id: 0x5c38 }],
    })
    const { client, upload } = (await runningStation({ wired: false })).filer({ grants: ['alerts.write'] })
    const uploadId = await upload('stream', readFileSync(dataPath('ts', 'tables/brazil-bts204.ts')))
    expect([(await client.television.inspect.mutate({ uploadId })).alerts, await client.alarms.list.query()]).toEqual([
      0,
      [],
    ])
  })

  it('Argentine tables', async () => {
    const found = await report('tables/argentina-lab.sec')
    expect(found.services.map(({ id }) => id)).toEqual([0xe760, 0xe761, 0xe762, 0xe763, 0xe764])
    expect(found.services.flatMap(({ streams }) => streams)).toEqual(
      some({ pid: 2001, kind: 'ait' }, { pid: 2010, tag: 0x0c, carouselId: 2 }),
    )
    expect(found).toMatchObject({
      network: { id: 0x073b, name: 'LIFIATVD', areaCode: 0x53d, virtualChannel: 5 },
      applications: [{ type: 9, name: 'COCINEROS', entry: 'main.ncl' }],
      time: '2010-09-20T15:44:21',
    })
  })

  it('a Japanese NIT', async () => {
    const { network } = await report('tables/japan-nit.ts')
    expect(network).toMatchObject({
      id: 0x7ed4,
      areaCode: 0xac6,
      guard: '1/8',
      mode: 3,
      oneSegServices: [0x49a0],
      virtualChannel: 5,
    })
    const hz = network?.frequenciesHz ?? []
    expect([hz.length, Math.min(...hz), Math.max(...hz)]).toEqual([23, 473_142_857, 707_142_857])
  })

  it('Italian applications', async () => {
    expect((await report('tables/italy-ait.ts')).applications).toEqual(
      some(
        { pid: 0x1ec5, type: 1, organisation: 0x0b, id: 0x1ab5, control: 2, name: 'Programmi TV BB SAT', protocol: 3 },
        { pid: 0x1ec6, id: 0x1ab6, control: 1, name: 'Launcher SAT' },
      ),
    )
  })

  it('bare text', async () => {
    expect((await report('ewbs/superimpose-es.pes')).screen).toEqual([
      'administracion.',
      'Situación de emergencia, por',
      'favor consulte con',
    ])
  })

  it.each([
    ['cap-v1-plain.ts', { pid: 2004, downloadId: 2, modules: [{ size: 990 }, { size: 129 }] }],
    ['cap-v1-zlib.ts', { modules: [{ size: 581 }, { size: 101 }] }],
    ['ginga-v1.sec', { modules: [{ size: 1231 }, { size: 214 }] }],
    [
      'broadcast-hbbtv.ts',
      { pid: 0x76a, downloadId: 10, modules: [{ version: 125 }, { version: 125 }, { version: 125 }] },
    ],
  ])('the modules of %s', async (name, carousel) => {
    expect((await report(`carousel/${name}`)).carousels).toMatchObject([{ ...carousel, complete: true }])
  })
})

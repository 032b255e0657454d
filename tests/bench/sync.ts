import { jetstream, jetstreamManager } from '@nats-io/jetstream'
import { readFileSync, statSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { v7 as uuid } from 'uuid'
import { dial } from '../../src/main/features/sync/hub-client.ts'
import { STREAMS, subjectOf } from '../../src/main/features/sync/hub-names.ts'
import { until } from '../../src/main/platform/clock.ts'
import { readStore } from '../../src/main/platform/store/store.ts'
import { MIGRATIONS } from '../../src/main/migrations.ts'
import { BLANK_DAMAGE } from '../../src/shared/damage/records.ts'
import { call, stepTo } from '../support/incidents.ts'
import { enrol, openDesk, OWNER, startHub, type Desk } from '../support/network.ts'
import { BIN, startServing } from '../support/processes.ts'
import { percentile, print, timed } from './report.ts'
import { measured } from './usage.ts'

const WRITERS = 4
const CHANGES = 200
const MEGABYTE = 1024 * 1024

export async function benchSync(folder: string) {
  console.log('\nStations, through three nats-server nodes on loopback')
  const small = await catchUp(join(folder, 'small'), 10_000)
  const large = await catchUp(join(folder, 'large'), 100_000)
  for (const [key, what, unit, target] of [
    ['hubSeconds', 'laptop catches up 100,000 entries, by hub', 's', 60],
    ['hubMegabytes', '  its memory', 'MB', 500],
    ['bundleSeconds', 'the same, by bundle', 's', 60],
    ['bundleMegabytes', '  its memory', 'MB', 500],
    ['writingSeconds', '  baseline: recording them where they were made', 's', undefined],
    ['bundleSize', 'the bundle', 'MB', undefined],
    ['hubSize', "a hub node's store", 'MB', undefined],
    ['databaseSize', "the laptop's database", 'MB', undefined],
  ] as const)
    print({
      what,
      value: large[key],
      unit,
      ...(target && { target }),
      beside: `10,000: ${small[key].toFixed(1)} ${unit}`,
    })
  await latency(join(folder, 'live'))
}

async function country(folder: string, names: string[]) {
  const centre = openDesk(join(folder, 'centre'))
  centre.profile.create({ country: 'SV', name: 'Centro', timeZone: 'America/El_Salvador' }, OWNER)
  const hub = await startHub(join(folder, 'hub'), 3)
  centre.network.useHub(hub.settings, OWNER)
  const desks = [centre]
  for (const name of names) await enrol(centre, (desks[desks.length] = openDesk(join(folder, name))), { name })
  await hub.admit(centre)
  const { own, membership } = centre.network.member.roster
  const client = () => dial({ ...hub.settings, seatId: own.id, isCentre: true, seed: membership.secrets.hub })
  return { hub, centre, desks, client, seatId: own.id }
}

async function close(desk: Desk) {
  await desk.network.stop()
  desk.platform.close()
}

async function matched(desks: Desk[]) {
  const isSame = () => new Set(desks.map(({ network }) => network.member.chains.holdings().digest)).size === 1
  if (!(await until(isSame, 600_000))) throw new Error('The stations never matched')
}

/** Each incident is registered, validated, followed up and assessed: four entries. */
async function catchUp(folder: string, entries: number) {
  const { hub, centre, desks, client } = await country(folder, [
    'laptop',
    'usb',
    ...Array.from({ length: WRITERS - 1 }, (_, index) => `w${index}`),
  ])
  try {
    for (const desk of desks.splice(1, 2)) await close(desk)
    const places = centre.areas.all().filter(({ id }) => id.startsWith('SV-D'))
    const began = performance.now()
    for (const [writer, { platform, desk, assessments }] of desks.entries())
      platform.store.transaction(() => {
        for (let index = writer; index < entries / 4; index += WRITERS) {
          const { id, ...fields } = call({
            areaId: places[index % places.length]?.id ?? '',
            address: `Calle ${index}`,
            description: `Aviso ${uuid()} de un vecino`,
          })
          desk.write({ id, fields, exercise: false, state: 'entered', importKey: null }, OWNER)
          for (const state of ['unanswered', 'working'] as const) desk.append(id, stepTo(state), OWNER)
          assessments.write(
            id,
            [{ id: uuid(), fields: { ...BLANK_DAMAGE, damageTypeId: 'injured', at: Date.now(), quantity: index % 7 } }],
            OWNER,
          )
        }
      })
    const writingSeconds = (performance.now() - began) / 1000
    for (const { network } of desks) network.start()
    await matched(desks)
    const bundle = join(folder, 'bundle')
    await writeFile(bundle, centre.network.member.bundles.write())
    for (const desk of desks) await close(desk)
    const nats = await client()
    const { state } = await (await jetstreamManager(nats, { checkAPI: false })).streams.info(STREAMS.entries)
    await nats.close()

    const hasAll = (name: string) =>
      readStore(join(folder, name), MIGRATIONS, (store) => store.number('SELECT max(n) FROM damage')) === entries / 4
    const started = performance.now()
    const laptop = await startServing(['serve', '--port', '0', '--data', join(folder, 'laptop')])
    while (!hasAll('laptop') && performance.now() - started < 600_000) await sleep(200)
    const hubSeconds = (performance.now() - started) / 1000
    const hubMegabytes = peakMegabytes(laptop.pid)
    await laptop.kill()
    const byBundle = await measured([
      join(BIN, '..', '..', 'out', 'main', 'cli.js'),
      'sync',
      'import',
      bundle,
      '--data',
      join(folder, 'usb'),
    ])
    if (!hasAll('usb') || !hasAll('laptop')) throw new Error('A laptop lacks entries')
    return {
      ...{
        writingSeconds,
        hubSeconds,
        hubMegabytes,
        bundleSeconds: byBundle.seconds,
        bundleMegabytes: byBundle.megabytes,
      },
      bundleSize: statSync(bundle).size / MEGABYTE,
      hubSize: state.bytes / MEGABYTE,
      databaseSize: statSync(join(folder, 'laptop', 'station.sqlite')).size / MEGABYTE,
    }
  } finally {
    await hub.stop()
  }
}

/** Of the largest of a process and those under it. Linux only. */
function peakMegabytes(pid: number | string | undefined): number {
  const children = readFileSync(`/proc/${pid ?? ''}/task/${pid ?? ''}/children`, 'utf8')
    .split(' ')
    .filter(Boolean)
  const own = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid ?? ''}/status`, 'utf8'))?.[1]) / 1024
  return Math.max(own, ...children.map(peakMegabytes))
}

async function latency(folder: string) {
  const { hub, centre, desks, client, seatId } = await country(folder, ['far'])
  const far = desks[1] ?? centre
  try {
    for (const { network } of desks) network.start()
    await matched(desks)
    const times = await timed(CHANGES, async () => {
      const { id, ...fields } = call()
      const { promise, resolve } = Promise.withResolvers()
      const stop = far.platform.changes.listen(() => far.incidents.pathOf(id) && resolve(undefined))
      centre.desk.write({ id, fields, exercise: false, state: 'entered', importKey: null }, OWNER)
      await promise
      stop()
    })
    for (const desk of desks) await close(desk)
    const nats = await client()
    const bare = await timed(CHANGES, () => jetstream(nats).publish(subjectOf('files', seatId), Buffer.alloc(1000)))
    await nats.close()
    const beside = `median ${percentile(times, 0.5).toFixed(1)}; a bare JetStream write, p99 ${percentile(bare, 0.99).toFixed(1)} ms`
    print({
      what: 'a change reaches another station, p99',
      value: percentile(times, 0.99),
      unit: 'ms',
      target: 1000,
      beside,
    })
  } finally {
    await hub.stop()
  }
}

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { v7 as uuid } from 'uuid'
import type { Services } from '../../src/main/api/services.ts'
import { composeReport } from '../../src/main/features/reports/compose.ts'
import { hubFiles, readInvitation } from '../../src/main/features/sync/index.ts'
import { shiftableClock, until } from '../../src/main/platform/clock.ts'
import { openPlatform } from '../../src/main/platform/platform.ts'
import { MIGRATIONS } from '../../src/main/migrations.ts'
import { buildServices } from '../../src/main/wiring.ts'
import type { Country } from '../../src/shared/profile.ts'
import { REPORT_NAMES } from '../../src/shared/reports/request.ts'
import type { Invited } from '../../src/shared/sync.ts'
import { present } from './files.ts'
import { pathOf } from './needs.ts'
import { runningStation, type RunningStation } from './station.ts'
import { freePort } from './ports.ts'

export const OWNER = { actor: 'folder-owner' }

/** A station's records, with no server and no output. */
export function openDesk(folder: string) {
  const clock = shiftableClock()
  const platform = openPlatform(folder, MIGRATIONS, clock)
  return { ...buildServices(platform, { get: () => Promise.resolve(undefined) }), clock, folder }
}
export type Desk = ReturnType<typeof openDesk>

export async function enrol(centre: Services, station: Services, invited: Partial<Invited> & { name: string }) {
  const text = await centre.network.invite({ jurisdiction: null, isCentre: false, ...invited }, OWNER)
  station.network.join(readInvitation(Buffer.from(text)), OWNER)
}

export function seatOf({ network }: Services) {
  return network.member.roster.own.id
}

export async function bundleOf({ network }: Services, to?: Services) {
  return Buffer.concat(await Array.fromAsync(network.member.bundles.write(to && seatOf(to))))
}

export async function takeIn({ network, platform }: Services, bundle: Buffer) {
  const path = join(platform.folder, `${uuid()}.atalaya-bundle`)
  await writeFile(path, bundle)
  return network.member.bundles.read(path)
}

export async function carry(from: Services, to: Services) {
  return takeIn(to, await bundleOf(from))
}

/** Every report's sections, and each incident's and shelter's own. The audit's second part is a station's own settings. */
export function allReports({ platform: { store } }: Services, now: number) {
  const ids = (table: string) => store.all<{ id: string }>(`SELECT id FROM ${table} ORDER BY id`).map(({ id }) => id)
  return REPORT_NAMES.flatMap((name) =>
    (name === 'incident' || name === 'shelter' ? ids(`${name}s`).map((recordId) => ({ recordId })) : [{}]).map(
      (filter) => {
        const request = { name, filter, exercise: false, language: 'es' } as const
        const { sections } = composeReport(store, {
          request,
          jurisdiction: null,
          now,
          rows: { limit: 10_000, beyond: 'refuse' },
        })
        return { name, sections: name === 'audit' ? sections.slice(0, 1) : sections }
      },
    ),
  )
}

/** Real servers on loopback, from the files that ship. */
export async function startHub(folder: string, size: 1 | 3) {
  const nodes = []
  while (nodes.length < size) nodes.push({ host: '127.0.0.1', port: await freePort(), routePort: await freePort() })
  const files = hubFiles(nodes)
  mkdirSync(folder, { recursive: true })
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  const running = new Map<number, ReturnType<typeof spawn>>()
  const kill = async (index: number) => {
    const child = running.get(index)
    running.delete(index)
    if (child?.kill('SIGKILL')) await once(child, 'exit')
  }
  const start = async (index: number) => {
    const child = spawn(pathOf('nats-server') ?? '', ['-c', `node-${index + 1}.conf`], {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'pipe'],
    })
    running.set(index, child)
    let said = ''
    child.stderr.on('data', (chunk) => (said += String(chunk)))
    await until(() => said.includes('Server is ready') || child.exitCode !== null, 20_000)
    if (!said.includes('Server is ready')) throw new Error(`nats-server: ${said}`)
  }
  return {
    settings: { servers: nodes.map(({ host, port }) => `${host}:${port}`), certificate: files['hub-certificate.pem'] },
    kill,
    start,
    /** Gives it a centre's list of stations, and starts or reloads it. */
    async admit(centre: Services) {
      writeFileSync(join(folder, 'stations.conf'), centre.network.stationsFile())
      await Promise.all(nodes.map(async (_node, index) => running.get(index)?.kill('SIGHUP') ?? start(index)))
    },
    async stop() {
      await Promise.all([...running.keys()].map(kill))
    },
  }
}

/** Running stations, the first of them the founder. `wired` gives one a simulator on every channel. */
export async function enrolledStations<const Seats extends (Partial<Invited> & { name: string; wired?: boolean })[]>(
  country: Country,
  ...seats: Seats
) {
  const [centre, ...others] = await Promise.all([
    runningStation({ country, wired: false }),
    ...seats.map(({ wired = false }) => runningStation({ country, wired })),
  ])
  for (const [index, seat] of seats.entries()) await enrol(centre.services(), present(others[index]).services(), seat)
  return [centre, ...others] as [RunningStation, ...{ [Index in keyof Seats]: RunningStation }]
}

/** What a station's screen says of another. */
export async function peerAt({ admin }: RunningStation, name: string) {
  return present((await admin.sync.status.query())?.stations.find((each) => each.name === name))
}

/** Until all hold the same. */
export async function meet(centre: RunningStation, ...others: RunningStation[]) {
  for (const other of others) await carry(other.services(), centre.services())
  for (const other of others) await carry(centre.services(), other.services())
}

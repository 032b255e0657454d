import { fork, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { hashPassword } from '../../src/main/features/accounts/index.ts'
import { generateCredentials } from '../../src/main/features/lan/certificates.ts'
import { startStation } from '../../src/main/station.ts'
import { connect, PASSWORD } from '../support/client.ts'
import { register } from '../support/incidents.ts'
import { followPush, switchLanOn } from '../support/lan.ts'
import { startServing } from '../support/processes.ts'
import { setUpStation } from '../support/set-up.ts'
import { residentMegabytes } from './baselines.ts'
import type { BareOrder } from './desks-bare.ts'
import type { Crowd, Round } from './desks-crowd.ts'
import { percentile, print } from './report.ts'

const DESKS = 300
const DESK_ROLES = ['registry', 'validation', 'follow-up', 'closure', 'operations-chief'] as const
const OPEN_INCIDENTS = 200
const WARM_UP = 5
const ROUNDS = 50
/** Beyond the console's own rest between two fetches of a list. */
const PAUSE_MS = 450
/** Before some rounds, long enough for a server with Node's defaults to drop its idle connections. */
const QUIET = { everyRounds: 20, milliseconds: 7000 }
const PLACE = { areaId: 'EC-M' }

/** The built station, the desks and the bare server each have a process. Rounds on the two servers alternate. */
export async function benchDesks(folder: string) {
  await using cleanUp = new AsyncDisposableStack()
  const child = (name: string) => cleanUp.adopt(fork(join(import.meta.dirname, name)), (started) => void started.kill())
  const { cookies, adminCookie } = await setUp(folder)
  const station = cleanUp.adopt(await startServing(['serve', '--port', '0', '--data', folder]), (started) =>
    started.kill(),
  )
  const admin = connect(() => station.url, adminCookie)
  const { url, ca } = await switchLanOn(admin)
  const alone = residentMegabytes(station.pid)

  const stalled = await followPush(url, { ca, headers: { cookie: adminCookie } })
  cleanUp.defer(() => void stalled.destroy())
  stalled.pause()
  const desks = child('desks-crowd.ts')
  await tell(desks, { url, ca, cookies } satisfies Crowd)
  const connected = (await admin.lan.status.query()).desks
  if (connected !== DESKS + 1) throw new Error(`The station counts ${connected} desks`)

  const [bare, bareDesks] = [child('desks-bare.ts'), child('desks-crowd.ts')]
  const credentials = generateCredentials('Bare', [], Date.now())
  const answer = async () =>
    JSON.stringify({ result: { data: await admin.incidents.overview.query({ exercise: false }) } })
  const port = await tell<number>(bare, { credentials, answer: await answer() } satisfies BareOrder)
  await tell(bareDesks, {
    url: `https://127.0.0.1:${port}`,
    ca: credentials.cert,
    cookies,
  } satisfies Crowd)

  const rounds = { station: [] as number[][], unshared: [] as number[][], bare: [] as number[][] }
  let total = OPEN_INCIDENTS
  const change = () => register(admin, PLACE)
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    await sleep(round % QUIET.everyRounds === QUIET.everyRounds - 1 ? QUIET.milliseconds : PAUSE_MS)
    const shared = await timeUntilSeen(desks, { total: ++total }, change)
    await sleep(PAUSE_MS)
    const unshared = await timeUntilSeen(desks, { total: ++total, asksItsOwn: true }, change)
    const order: BareOrder = { answer: await answer() }
    const baseline = await timeUntilSeen(bareDesks, { total }, () => tell(bare, order))
    if (round < 0) continue
    rounds.station.push(shared)
    rounds.unshared.push(unshared)
    rounds.bare.push(baseline)
  }

  const spread = (times: number[][]) =>
    `median ${percentile(times.flat(), 0.5).toFixed(1)} ms; last desk of a median round ${percentile(
      times.map((each) => Math.max(...each)),
      0.5,
    ).toFixed(1)} ms`
  print({
    what: `A change seen by ${DESKS} desks over TLS, p99`,
    value: percentile(rounds.station.flat(), 0.99),
    unit: 'ms',
    target: 250,
    beside: spread(rounds.station),
  })
  print({
    what: 'The same from a bare Node HTTPS server, p99',
    value: percentile(rounds.bare.flat(), 0.99),
    unit: 'ms',
    beside: spread(rounds.bare),
  })
  print({
    what: 'The station, when no two desks ask the same, p99',
    value: percentile(rounds.unshared.flat(), 0.99),
    unit: 'ms',
    beside: spread(rounds.unshared),
  })
  print({
    what: `Station with ${DESKS} desks`,
    value: residentMegabytes(station.pid),
    unit: 'MB',
    beside: `before they came ${alone.toFixed(0)} MB; the bare server ${residentMegabytes(bare.pid).toFixed(0)} MB`,
  })
}

/** Sessions are opened directly and outlast the restart, since 300 password checks would take minutes. */
async function setUp(folder: string) {
  const station = await startStation({ folder })
  try {
    const { writer } = await setUpStation(() => station.url, [])
    for (let count = 0; count < OPEN_INCIDENTS; count++) await register(writer, PLACE)
    const { accounts, sessions, platform } = station.services
    const administrator = accounts.byUserName('admin')
    if (!administrator) throw new Error('There is no administrator')
    const cookieOf = (id: string) => `atalaya-${platform.journal.stationId.slice(-12)}=${sessions.open(id)}`
    const hash = await hashPassword(PASSWORD)
    const cookies = Array.from({ length: DESKS }, (_, desk) => {
      const name = `puesto${desk}`
      const rights = {
        role: DESK_ROLES[desk % DESK_ROLES.length] ?? 'registry',
        jurisdiction: desk < DESKS / 2 ? null : PLACE.areaId,
      }
      const fields = { userName: name, name, grants: [], enabled: true, ...rights }
      return cookieOf(accounts.save(administrator, undefined, fields, hash).id)
    })
    return { cookies, adminCookie: cookieOf(administrator.id) }
  } finally {
    await station.stop()
  }
}

async function next<Answer>(child: ChildProcess) {
  const [answer] = (await once(child, 'message', { signal: AbortSignal.timeout(60_000) })) as [Answer]
  return answer
}

function tell<Answer>(child: ChildProcess, message: object) {
  child.send(message)
  return next<Answer>(child)
}

/** For each desk, from before the change is asked for until it has read the new total. */
async function timeUntilSeen(crowd: ChildProcess, round: Round, change: () => Promise<unknown>) {
  await tell(crowd, round)
  const seen = next<number[]>(crowd)
  // This clock is the system's, and so the same in both processes.
  const start = Number(process.hrtime.bigint()) / 1e6
  await change()
  return (await seen).map((at) => at - start)
}

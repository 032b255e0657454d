import { spawn } from 'node:child_process'
import { hash } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it, onTestFinished } from 'vitest'
import { keptPath } from '../../src/main/platform/files.ts'
import { verifyJournal } from '../../src/main/platform/journal/verify.ts'
import { readOpenStore, type Store } from '../../src/main/platform/store/store.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { chance } from '../support/chance.ts'
import { stageEmergency, type Emergency } from '../support/emergency.ts'
import { IS_FULL_RUN } from '../support/fault-run.ts'
import { scratchFolder } from '../support/files.ts'
import { BIN } from '../support/processes.ts'
import { servedStation } from '../support/served-station.ts'

const KILLS = IS_FULL_RUN ? 200 : 2
/** Further kills, of a station that is still recovering from the last. */
const EARLY_EVERY = 10
const LONGEST_LIFE_MS = 1000
const PAUSE_MS = { call: 20, photo: 150, message: 300, textOut: 80, textIn: 80, position: 20, letter: 100, frame: 200 }
const PATIENT = { timeout: (IS_FULL_RUN ? 5 : 1) * MINUTE, interval: 250 }

const column = (store: Store, sql: string) => store.all<object>(sql).map((row) => String(Object.values(row)[0]))

function lostOf(store: Store, acknowledged: Emergency['acknowledged']) {
  const texts = "SELECT replace(text, 'sala@coe.example: ', '') FROM radio_messages"
  const kept: Record<keyof typeof acknowledged, string> = {
    incidents: 'SELECT id FROM incidents WHERE id IN (SELECT subject FROM journal)',
    validations: "SELECT incident_id FROM incident_items WHERE fields ->> '$.kind' = 'validation'",
    photos: "SELECT fields ->> '$.sha256' FROM incident_items",
    messages: 'SELECT message_id FROM alert_documents WHERE message_id IN (SELECT message_id FROM deliveries)',
    textsOut: texts,
    textsIn: texts,
    letters: texts,
  }
  return Object.entries(acknowledged).flatMap(([kind, all]) => {
    const found = new Set(column(store, kept[kind as keyof typeof kept]))
    return all.filter((each) => !found.has(each)).map((each) => `${kind} ${each}`)
  })
}

it(
  `kill -9 at ${KILLS} random moments under load loses nothing that was acknowledged`,
  async ({ annotate }) => {
    const { share } = chance(9)
    const folder = scratchFolder()
    const station = await servedStation(folder)
    const { acts, acknowledged, ends, close } = await stageEmergency(station.url, { radios: 50, alerted: 3 })
    onTestFinished(close)
    const read = <Result>(look: (store: Store) => Result) => readOpenStore(folder, look)

    // One of each first, so that even the slowest machine has something of every kind to lose.
    for (const name of Object.keys(PAUSE_MS)) await acts[name as keyof typeof PAUSE_MS]()
    await expect.poll(() => acknowledged.textsIn).not.toEqual([])

    let [cutShort, early] = [0, 0]
    for (let kill = 1; kill <= KILLS; kill++) {
      const dead = new AbortController()
      const refusals: unknown[] = []
      const load = Object.entries(PAUSE_MS).map(async ([name, pauseMs]) => {
        for (let turn = 0; turn < 100; turn++) {
          await sleep(2 * pauseMs * share())
          if (dead.signal.aborted) return
          await Promise.resolve(acts[name as keyof typeof PAUSE_MS]()).catch((error: unknown) => {
            // Its mail server opens a moment after its console.
            if (dead.signal.aborted) cutShort++
            else if (name !== 'letter') refusals.push(error)
          })
        }
      })
      // Counted from an answer, so that a slow machine is not always killed before it has done anything.
      await acts.call()
      await sleep(LONGEST_LIFE_MS * share())
      dead.abort()
      await Promise.all([station.kill(), ...load])
      expect([refusals, station.stderr()]).toEqual([[], ''])

      const begun = performance.now()
      await station.start()
      if (kill % EARLY_EVERY === 0) {
        const startMs = performance.now() - begun
        await station.kill()
        const starting = spawn(process.execPath, [BIN, ...station.args], { stdio: 'ignore' })
        setTimeout(() => starting.kill('SIGKILL'), startMs * (0.5 + share() / 2))
        expect(await once(starting, 'exit')).toEqual([null, 'SIGKILL'])
        await station.start()
        early += 2
      }
      expect(
        read((store) => ({ kill, lost: lostOf(store, acknowledged), intact: verifyJournal(store).intact })),
      ).toEqual({ kill, lost: [], intact: true })
    }

    // Stored is not enough: what was queued must also leave.
    const unshown = () => {
      const shown = new Set(ends.radio.texts.map(({ text }) => text.replace(/^.*: /, '')))
      return [...acknowledged.textsOut, ...acknowledged.letters].filter((text) => !shown.has(text))
    }
    await expect.poll(unshown, PATIENT).toEqual([])
    const unconfirmed = "SELECT channel FROM deliveries WHERE released_at IS NULL AND state != 'confirmed'"
    await expect.poll(() => read((store) => column(store, unconfirmed)), PATIENT).toEqual([])
    expect(read((store) => column(store, 'PRAGMA integrity_check'))).toEqual(['ok'])
    expect(acknowledged.photos.map((name) => hash('sha256', readFileSync(keptPath(folder, name))))).toEqual(
      acknowledged.photos,
    )
    const warnings = "SELECT count(*) FROM deliveries WHERE channel = 'sirens' AND payload ->> '$.action' = 'warning'"
    expect(ends.sirens.obeyed.filter(({ action }) => action === 'warning').length).toBeLessThanOrEqual(
      read((store) => store.number(warnings)),
    )

    const counts = Object.entries(acknowledged).map(([name, { length }]) => `${length} ${name}`)
    const { entries } = read(verifyJournal)
    await annotate(`${KILLS} + ${early} kills, ${cutShort} calls cut short, ${entries} entries; ${counts.join(', ')}`)
  },
  120_000 + KILLS * 30_000,
)

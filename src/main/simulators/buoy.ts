import type { Duplex } from 'node:stream'
import { writeEvent, writeStandard } from '../../protocols/dart/dart2.ts'
import type { Sample } from '../../protocols/dart/sample.ts'
import { HOUR, MINUTE, SECOND } from '../../shared/time.ts'
import type { Device } from './loopback.ts'

const MISSING_MM = 9_999_000
const EVENT_MODE_MS = 3 * HOUR

/** A buoy's terminal. What it says while nobody is connected waits. */
export class BuoySimulator implements Device {
  #stream: Duplex | undefined
  #unsent = ''

  connect(stream: Duplex): void {
    this.#stream = stream.resume()
    this.say()
  }

  say(...messages: string[]): void {
    this.#unsent += messages.map((message) => `\r${message}\r\n`).join('')
    if (!this.#stream?.writable || this.#unsent === '') return
    this.#stream.write(this.#unsent, 'latin1')
    this.#unsent = ''
  }
}

/** The DART II messages that would carry a record, each with the time at which it is complete. */
export function messagesOf(samples: Sample[], volts = 14.6, meansPerMessage = 2): { at: number; text: string }[] {
  const hours = Map.groupBy(
    samples.filter(({ cadence }) => cadence === 900),
    ({ at }) => Math.floor(at / HOUR) * HOUR,
  )
  const messages = [...hours].map(([hour, own]) => {
    const heights = [0, 15, 30, 45].map(
      (minute) => own.find(({ at }) => at === hour + minute * MINUTE)?.mm ?? MISSING_MM,
    )
    return { at: hour + 45 * MINUTE, text: writeStandard(hour, heights, volts) }
  })
  const quick = runsOf(samples, 15, 4)
  const starts = quick.map((run) => run.at(-1)?.at ?? 0)
  const triggers = starts.filter((at, index) => at - (starts[index - 1] ?? -Infinity) > EVENT_MODE_MS)
  for (const run of [...quick, ...runsOf(samples, 60, meansPerMessage)]) {
    const { at, cadence } = run.at(-1) ?? { at: 0, cadence: 60 }
    // One-minute means from before a trigger are sent only after it.
    const triggeredAt = triggers.findLast((trigger) => trigger <= at) ?? triggers[0] ?? at
    const number = cadence === 60 ? 2 : Number(at !== triggeredAt)
    messages.push({ at: Math.max(at, triggeredAt + number), text: writeEvent(number, triggeredAt, run) })
  }
  return messages.sort((a, b) => a.at - b.at)
}

/** Evenly spaced samples, as many at a time as a message holds. */
function runsOf(samples: Sample[], cadence: 15 | 60, size: number): Sample[][] {
  const runs: Sample[][] = []
  for (const sample of samples.filter((each) => each.cadence === cadence)) {
    const run = runs.findLast((each) => each.length < size && each.at(-1)?.at === sample.at - cadence * SECOND)
    if (run) run.push(sample)
    else runs.push([sample])
  }
  return runs.filter(({ length }) => length > 1)
}

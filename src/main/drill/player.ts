import { setTimeout as sleep } from 'node:timers/promises'
import { damageTypeName } from '../../shared/damage/records.ts'
import { channelsOf, type DrillState, type DrillStep, type StepOutcome } from '../../shared/drills.ts'
import type { Language } from '../../shared/messages/catalogue.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { MINUTE } from '../../shared/time.ts'
import { shippedDamageTypes } from '../features/damage/index.ts'
import type { Playing } from '../features/drills/index.ts'
import { Acts, type Facts } from './acts.ts'
import { afterActionPdf } from './after-action.ts'
import { Ocean } from './ocean.ts'
import type { Stage } from './stage.ts'

const TICK_MS = { watched: 250, unwatched: 15 }
/** A longer leap would make the buoy's frames look old. */
const LONGEST_LEAP_MS = MINUTE

/**
 * Plays a scenario. Only the waits between steps are sped up: while a device is answering the clock runs as any other,
 * so the delays in the report are real.
 */
export class Player implements Playing {
  readonly acts: Acts
  /** Told of each step before it is played. */
  onStep: ((step: DrillStep) => void) | undefined
  readonly #stage: Stage
  readonly #ocean: Ocean
  readonly #signal: AbortSignal
  readonly #state: DrillState
  readonly #script: { step: DrillStep; own: StepOutcome; channels: StepOutcome[] }[]
  /** Paused, the clock goes on as a real one, since the trainees' own work is timed by it. The steps are put off. */
  #pausedMs = 0

  /** At a speed of `Infinity` it waits for nothing but the devices. */
  constructor(stage: Stage, speed: number, signal: AbortSignal) {
    const { scenario, clock } = stage
    const startedAt = clock.now()
    const unplayed = (name: StepOutcome['name'], detail: string, minute: number): StepOutcome => ({
      name,
      detail,
      minute,
      hasBegun: false,
      isByTrainees: false,
      ok: null,
      at: null,
      cause: null,
    })
    this.#stage = stage
    this.#signal = signal
    this.#ocean = new Ocean(stage)
    this.acts = new Acts(stage, this.#ocean, signal, (at, isDone) => this.#pass(() => at, isDone))
    this.#script = scenario.steps.map((step) => ({
      step,
      own: unplayed(step.do, withNote(detailOf(step), step), step.minute),
      channels: channelsOf(step).map((channel) => unplayed(channel, '', step.minute)),
    }))
    this.#state = {
      title: scenario.title,
      speed,
      startedAt,
      isOver: false,
      steps: this.#script.flatMap(({ own, channels }) => [own, ...channels]),
    }
  }

  state(): DrillState {
    return this.#state
  }

  setSpeed(speed: number): void {
    this.#state.speed = speed
    this.#announce()
  }

  afterAction(language: Language): Promise<Buffer> {
    return afterActionPdf(this.#stage, this.#state, language)
  }

  /** A step that fails is noted, and the rest go on. */
  async play(): Promise<void> {
    const { outbox } = this.#stage.centre.services
    await this.#pass(() => 0)
    this.#state.startedAt = this.#stage.clock.now()
    this.#pausedMs = 0
    for (const { step, own, channels } of this.#script) {
      await this.#pass(() => this.#state.startedAt + this.#pausedMs + step.minute * MINUTE)
      this.onStep?.(step)
      await this.#judge(own, async () => {
        const { detail = detailOf(step), ...facts } = await this.acts.play(step)
        return { ...facts, detail: withNote(detail, step) }
      })
      const sentBy = (name: string): (number | null)[] =>
        outbox.deliveries
          .ofMessage(own.ok ? (this.acts.issued.at(-1) ?? '') : '')
          .flatMap(({ channel, confirmedAt }) => (channel === name ? [confirmedAt] : []))
      await Promise.all(
        channels.map((outcome) =>
          this.#judge(outcome, async () => {
            if (sentBy(outcome.name).length === 0) throw new Refusal('drill.nothingSent')
            await this.acts.sees(() => !sentBy(outcome.name).includes(null))
            return { at: Math.max(...sentBy(outcome.name).map(Number)) }
          }),
        ),
      )
    }
    this.#state.isOver = true
    this.#announce()
  }

  async #judge(outcome: StepOutcome, work: () => Promise<Facts>): Promise<void> {
    outcome.hasBegun = true
    let facts: Facts = {}
    try {
      facts = await work()
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      outcome.cause = error.reason
    }
    Object.assign(outcome, { ok: outcome.cause === null, at: this.#stage.clock.now() }, facts)
    this.#announce()
  }

  async #pass(dueAt: () => number, isDone = (): boolean => false): Promise<void> {
    const { clock } = this.#stage
    const isWatched = this.#state.speed !== Infinity
    const tick = isWatched ? TICK_MS.watched : TICK_MS.unwatched
    do {
      const before = clock.now()
      const hasSpoken = this.#ocean.report()
      if (hasSpoken || isWatched || before < dueAt()) await sleep(tick, undefined, { signal: this.#signal })
      const { speed } = this.#state
      if (isDone()) return
      if (speed === 0) this.#pausedMs += clock.now() - before
      else clock.shift += Math.max(0, Math.min(dueAt() - clock.now(), LONGEST_LEAP_MS, (speed - 1) * tick))
      // Consoles learn the time with each push.
      if (speed > 1) this.#announce()
    } while (clock.now() < dueAt() || this.#state.speed === 0)
  }

  #announce(): void {
    this.#stage.centre.services.platform.changes.announce('drill')
  }
}

function withNote(detail: string, { note }: DrillStep): string {
  return [detail, note].filter(Boolean).join(' · ')
}

function detailOf(step: DrillStep): string {
  switch (step.do) {
    case 'earthquake':
      return `M ${step.magnitude.toFixed(1)} · ${step.place}`
    case 'shaking':
    case 'wave':
      return `${step.mm} mm`
    case 'alert':
      return step.headline
    case 'call':
      return step.address
    case 'dispatch':
      return step.radio
    case 'damage': {
      const type = shippedDamageTypes().find(({ id }) => id === step.type)
      return `${damageTypeName('es', type)}: ${step.quantity}`
    }
    case 'shelter':
      return step.name
    default:
      return ''
  }
}

import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import { equipmentSettingsSchema, type EquipmentSettings } from '../../../shared/equipment.ts'
import { problemsOf } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import {
  mayCarry,
  type Health,
  type LinkCounters,
  type LinkSettings,
  type ListenSettings,
  type Output,
  type OutputFields,
  type Readings,
  type TestResult,
} from '../../../shared/outputs.ts'
import { HOUR } from '../../../shared/time.ts'
import { until } from '../../platform/clock.ts'
import type { Author } from '../../platform/journal/entry.ts'
import { pruneCaptures } from '../../platform/links/capture.ts'
import { Turns } from '../../platform/links/turns.ts'
import { LocalSettings } from '../../platform/local-settings.ts'
import type { Channel, Driver, Ending } from '../../platform/outbox/channel.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Outputs } from './outputs.ts'

const START_LIMIT_MS = 10_000

interface Running {
  output: Output
  driver?: Driver
  health: Health
  /** When its health last went up or down. */
  since: number
}

export type OutputStatus = Pick<Running, 'health' | 'since'> & { counters: LinkCounters | null }

/** Keeps a driver running for each enabled output, attached to the outbox. */
export class Equipment {
  readonly outputs: Outputs
  readonly channels: Channel[]
  readonly settings: LocalSettings<EquipmentSettings>
  readonly #platform: Platform
  readonly #outbox: Outbox
  readonly #running = new Map<string, Running>()
  readonly #restarts = new Turns()

  constructor(platform: Platform, outbox: Outbox, outputs: Outputs, channels: Channel[]) {
    this.#platform = platform
    this.#outbox = outbox
    this.outputs = outputs
    this.channels = channels
    this.settings = new LocalSettings(platform, 'outputs', equipmentSettingsSchema)
    platform.repeat(HOUR, () => this.#pruneCaptures())
  }

  channel(name: string): Channel {
    const channel = this.channels.find((candidate) => candidate.name === name)
    if (!channel) throw new Refusal('input.invalid', undefined, 'channel')
    return channel
  }

  start(): void {
    for (const output of this.outputs.all()) this.#open(output)
    this.#pruneCaptures()
  }

  async stop(): Promise<void> {
    await this.#restarts.take('routine', () =>
      Promise.all([...this.#running.keys()].map((id) => this.#close(id, 'for-now'))),
    )
  }

  status({ id, enabled }: Output): OutputStatus {
    const running = this.#running.get(id)
    if (!running) return { health: { state: enabled ? 'starting' : 'off' }, since: 0, counters: null }
    // After the clock is put back, a date in the future would hold its alarms off until then.
    running.since = Math.min(running.since, this.#platform.clock.now())
    return { health: running.health, since: running.since, counters: running.driver?.counters?.() ?? null }
  }

  readings({ id }: Output): Readings | null {
    return this.#running.get(id)?.driver?.readings?.() ?? null
  }

  linkOf({ channel, settings }: Output): LinkSettings | ListenSettings | undefined {
    return this.channel(channel).link?.(settings)
  }

  /** Creates an output, or changes the one with this id. A secret left empty keeps its value. */
  async save(fields: OutputFields, author: Author): Promise<Output> {
    const previous = fields.id === undefined ? undefined : this.outputs.get(fields.id)
    const output = this.#check(fields, previous)
    const withdraws = !output.enabled || output.mode !== previous?.mode
    const moves =
      previous &&
      this.channel(output.channel).claim(previous.settings) !== this.channel(output.channel).claim(output.settings)
    this.#platform.store.transaction(() => {
      this.outputs.write(output, author)
      if (withdraws) this.#outbox.withdrawFrom(output.id)
    })
    await this.restart(output.id, withdraws || moves ? 'for-good' : 'for-now')
    return output
  }

  /** What it had on air is taken up again. */
  restart(id: string, ending: Ending = 'for-now'): Promise<void> {
    return this.#restarts.take('routine', async () => {
      await this.#close(id, ending)
      this.#open(this.outputs.get(id))
    })
  }

  /** Lets a live output carry exercises for some hours. Zero ends it. It is timed so that nobody can forget it on. */
  openToPublicDrill(id: string, hours: number, author: Author): void {
    const output = {
      ...this.outputs.get(id),
      publicDrillUntil: hours > 0 ? this.#platform.clock.now() + hours * HOUR : null,
    }
    this.outputs.write(output, author)
    const running = this.#running.get(id)
    if (running) running.output = output
    this.#outbox.dispatch()
  }

  async test(id: string): Promise<TestResult[]> {
    // A test straight after saving waits for the link's first verdict.
    await until(() => this.#running.get(id)?.health.state !== 'starting', START_LIMIT_MS)
    const driver = this.#running.get(id)?.driver
    if (!driver) throw new Refusal(this.outputs.get(id).enabled ? 'output.unreadable' : 'output.off')
    return driver.test()
  }

  #check(fields: OutputFields, previous: Output | undefined): Output {
    if (previous && previous.channel !== fields.channel) throw new Refusal('output.channelFixed')
    const channel = this.channel(fields.channel)
    const stored = (previous?.settings ?? {}) as Record<string, unknown>
    const keptSecrets = (channel.secrets ?? [])
      .filter((key) => !fields.settings[key])
      .map((key) => [key, stored[key] ?? ''] as const)
    const parsed = channel.settingsSchema.safeParse({ ...fields.settings, ...Object.fromEntries(keptSecrets) })
    if (!parsed.success) {
      const [problem] = problemsOf(parsed.error)
      throw new Refusal(problem?.code ?? 'input.invalid', problem?.params, `settings.${problem?.field ?? ''}`)
    }
    const publicDrillUntil = previous?.mode === fields.mode ? previous.publicDrillUntil : null
    const responsible = fields.responsible ?? previous?.responsible ?? []
    const output = { ...fields, id: fields.id ?? uuid(), publicDrillUntil, responsible, settings: parsed.data }
    const rival = this.outputs
      .all()
      .find(
        (other) =>
          other.id !== output.id &&
          other.enabled &&
          this.channel(other.channel).claim(other.settings) === channel.claim(output.settings),
      )
    if (rival && output.enabled) throw new Refusal('output.taken', { name: rival.name })
    channel.checkChange?.(output, previous)
    return output
  }

  #pruneCaptures(): void {
    const { folder, retentionNow, log } = this.#platform
    pruneCaptures(folder, retentionNow(), this.settings.get().captureDays).catch((error: unknown) =>
      log.error(error, 'Old captures could not be deleted'),
    )
  }

  #open(output: Output): void {
    if (!output.enabled) return
    const running: Running = { output, health: { state: 'starting' }, since: this.#platform.clock.now() }
    this.#running.set(output.id, running)
    try {
      const channel = this.channel(output.channel)
      const settings = channel.settingsSchema.parse(output.settings)
      running.driver = channel.open({ ...output, settings }, (health) => {
        // Deferred, because a driver may report before `open` has returned it.
        Promise.resolve()
          .then(() => this.#healthChanged(running, channel, health))
          .catch((error: unknown) => this.#platform.log.error(error, "An output's health could not be handled"))
      })
    } catch (error) {
      this.#platform.log.error(error, `Output ${output.id} could not be opened`)
      running.health = { state: 'down', cause: { code: 'output.unreadable' } }
    }
    this.#platform.changes.announce('outputs')
  }

  #healthChanged(running: Running, channel: Channel, health: Health): void {
    const { clock, changes } = this.#platform
    const {
      driver,
      health: before,
      output: { id },
    } = running
    if (this.#running.get(id) !== running || !driver || isDeepStrictEqual(before, health)) return
    running.health = health
    if (before.state !== health.state) running.since = clock.now()
    changes.announce('outputs')
    // Deliveries wait for the first verdict, so a restart does not fail them all while links are still connecting.
    if (before.state === 'starting') {
      this.#outbox.attach(id, {
        accepts: ({ outputMode, exercise, isCorrection }) =>
          outputMode === running.output.mode && (isCorrection || mayCarry(running.output, exercise, clock.now())),
        send: (attempt) => driver.send({ ...attempt, payload: channel.payloadSchema.parse(attempt.payload) }),
      })
    } else if (health.state === 'up') {
      this.#outbox.retryNow(id)
    }
  }

  async #close(id: string, ending: Ending): Promise<void> {
    const driver = this.#running.get(id)?.driver
    this.#running.delete(id)
    this.#outbox.detach(id)
    await driver?.close(ending)
    this.#platform.changes.announce('outputs')
  }
}

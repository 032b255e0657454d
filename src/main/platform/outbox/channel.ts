import type { Logger } from 'pino'
import type { z } from 'zod'
import type { Notice } from '../../../shared/alerts/notice.ts'
import type { Ring } from '../../../shared/geometry.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import type {
  Evidence,
  Health,
  LinkCounters,
  LinkSettings,
  ListenSettings,
  Output,
  Readings,
  TestResult,
} from '../../../shared/outputs.ts'
import type { Position } from '../../../protocols/cap/model.ts'

/** One way of reaching people. `Settings` configure one of its outputs; `Payload` is what a delivery stores. */
export interface Channel<Settings = unknown, Payload = unknown> {
  name: string
  settingsSchema: z.ZodType<Settings>
  payloadSchema: z.ZodType<Payload>
  /** Settings that the console may write and never read. */
  secrets?: string[]
  /** Whether it reaches only responders, and so may carry a message that is not public. */
  reachesOnlyResponders?: boolean
  /** It only listens, and no alert is planned for it. */
  isInput?: boolean
  /** Of a channel that keeps a capture. */
  link?(settings: Settings): LinkSettings | ListenSettings
  /** What an output occupies, such as a port. No two enabled outputs may claim the same. */
  claim(settings: Settings): string
  /** Throws a Refusal for a change that the schema alone cannot judge. */
  checkChange?(next: Output<Settings>, previous: Output<Settings> | undefined): void
  /** Its devices on the map. */
  sites?(settings: Settings): { name: string; position: Position }[]
  /** The names of its devices, or its area codes, that an area takes in. */
  inside?(settings: Settings, ground: Ground): string[]
  /** Exactly what this output would carry. It has no side effect: approval stores the result unchanged. */
  preview(notice: Notice, output: Output<Settings>, history: History<Payload>): Preview<Payload>
  open(output: Output<Settings>, reportHealth: (health: Health) => void): Driver<Payload>
}

export interface Ground {
  rings: Ring[]
  /** Whether it reaches into one of the country's areas, of any level. */
  touches(areaId: string): boolean
}

export interface History<Payload> {
  /** By target, the last thing this alert sent through this output. */
  earlier: Map<string, Payload>
  /** What other alerts still have in force on this output. */
  others: () => { target: string; payload: Payload }[]
}

export interface Preview<Payload = unknown> {
  /** The text as its readers will see it, screen by screen or part by part. */
  pages: string[]
  facts: Message[]
  warnings: Message[]
  targets: { target: string; label: string; payload: Payload; action?: Message }[]
}

export interface Driver<Payload = unknown> {
  /**
   * Resolves when nothing more is to be done, and throws a DeviceFailure to be tried again. Withdrawing is the
   * attempt's signal, so a channel that repeats, as television does, stays in `send` until then.
   */
  send(attempt: Attempt<Payload>): Promise<void>
  /** Checks the device without alerting anyone. */
  test(): Promise<TestResult[]>
  counters?(): LinkCounters
  readings?(): Readings
  close(ending: Ending): Promise<void>
}

/** `for-now`: its deliveries will be taken up again. `for-good`: they were withdrawn. */
export type Ending = 'for-now' | 'for-good'

export interface Attempt<Payload> {
  /** The message being delivered, or NO_ALERT. */
  messageId: string
  exercise: boolean
  /** Since it last succeeded. */
  failures: number
  target: string
  payload: Payload
  /** Rises with each new delivery and stays the same across its attempts. */
  serial: number
  expiresAt: number
  /** Aborted when the delivery is withdrawn or expires, or its output closes. */
  signal: AbortSignal
  /** Call just before writing: it throws when the delivery must no longer leave. */
  assertWanted(): void
  sent(evidence: Evidence): void
  confirmed(evidence: Evidence): void
}

/** `later` is for a target that may have the message already, and should not get it again every few seconds. */
export type Retry = 'soon' | 'later' | 'never'

export class DeviceFailure extends Refusal {
  readonly evidence: Evidence
  readonly retry: Retry

  constructor(evidence: Evidence, retry: Retry = 'soon') {
    super(evidence.code, evidence.params)
    this.evidence = evidence
    this.retry = retry
  }
}

export function nothingToSend(reason: Message): Preview<never> {
  return { pages: [], facts: [reason], warnings: [], targets: [] }
}

/** Runs one device check, turning its failure into a result. */
export async function tryDevice(target: string, check: () => Promise<Evidence>): Promise<TestResult> {
  try {
    return { target, ok: true, evidence: await check() }
  } catch (error) {
    if (!(error instanceof DeviceFailure)) throw error
    return { target, ok: false, evidence: error.evidence }
  }
}

/** Any other error is a bug, and is logged as `what`. */
export function failureOf(error: unknown, log: Pick<Logger, 'error'>, what: string): DeviceFailure {
  if (error instanceof DeviceFailure) return error
  log.error(error, what)
  return new DeviceFailure({ code: 'delivery.unexpected' })
}

import type { Evidence } from '../../../shared/outputs.ts'
import { DeviceFailure, type Retry } from '../../platform/outbox/channel.ts'

/** +CME ERROR codes that say nothing of the message: the port in use, a call, no service, transmit inhibit, busy. */
const TERMINAL_IS_BUSY = [2, 3, 30, 41, 42]

/** The terminal itself said that the message did not leave. */
export class TerminalFailure extends DeviceFailure {
  /** Whether any other message would fail too. */
  readonly isBusy: boolean

  constructor(evidence: Evidence, errorCode: number | null, retry: Retry) {
    super(evidence, retry)
    this.isBusy = errorCode !== null && TERMINAL_IS_BUSY.includes(errorCode)
  }
}

const CAUSES: [Evidence['code'], statuses: number[]][] = [
  ['radio.unreachable', [0x4b, 0x5a]],
  ['radio.unknownSsi', [0x43, 0x44, 0x45]],
  ['radio.memoryFull', [0x4c, 0x52, 0x60]],
  ['radio.busy', [0x40, 0x42, 0x5e, 0x5f]],
  ['radio.unsupported', [0x4d, 0x4e, 0x50, 0x51]],
]

/** A failed delivery status, in words. */
export function explainStatus(status: number, raw: string): Evidence {
  const [code = 'radio.undelivered'] = CAUSES.find(([, statuses]) => statuses.includes(status)) ?? []
  return { code, raw }
}

const ERRORS: [Evidence['code'], codes: (number | null)[]][] = [
  ['radio.notTransmitted', [0, 3, 41, 42]],
  ['radio.noService', [30, 31]],
  ['radio.tooLong', [24]],
]

/** A +CME ERROR, in words. */
export function explainError(error: number | null, raw: string): Evidence {
  const [code = 'radio.refused'] = ERRORS.find(([, codes]) => codes.includes(error)) ?? []
  return { code, raw }
}

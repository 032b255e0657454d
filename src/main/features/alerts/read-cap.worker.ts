import { findAlerts, signatureOf } from '../../../protocols/cap/find.ts'
import type { CapAlert } from '../../../protocols/cap/model.ts'
import { onlyAlert, readFound, type Repair } from '../../../protocols/cap/read.ts'
import type { Verdict } from '../../../protocols/signature/verify.ts'
import { answer } from '../../platform/worker.ts'
import { explainingXml } from '../../platform/xml-refusal.ts'
import type { PinnedKeys } from '../signatures/index.ts'
import { mend } from './mending.ts'

export interface CapFile {
  bytes: Uint8Array
  /** Which alert of a feed or an envelope. With none, the file must be one alert. */
  position?: number | undefined
}

export interface Opened {
  alert: CapAlert
  repairs: Repair[]
  signature: Verdict
}

await answer(({ bytes, position, pins }: CapFile & { pins: PinnedKeys }): Opened =>
  explainingXml(() => {
    const found =
      (position === undefined ? undefined : findAlerts(bytes, { mends: true }).alerts[position]) ?? onlyAlert(bytes)
    const { alert, repairs } = readFound(found)
    return { ...mend(alert, repairs), signature: signatureOf(found, pins.get(alert.sender) ?? []) }
  }),
)

import { Checker, type Checked } from '../../../protocols/cap/check/check.ts'
import { answer } from '../../platform/worker.ts'
import { explainingXml } from '../../platform/xml-refusal.ts'
import type { PinnedKeys } from '../signatures/index.ts'

await answer(({ bytes, pins }: { bytes: Uint8Array; pins: PinnedKeys }): Checked[] =>
  explainingXml(() => new Checker((sender) => pins.get(sender) ?? []).check(bytes)),
)

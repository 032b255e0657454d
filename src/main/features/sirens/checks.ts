import { isAddressed, type Siren, type SirenSettings } from '../../../shared/channels/sirens.ts'
import type { Evidence, TestResult } from '../../../shared/outputs.ts'
import { HOUR } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'

export interface SirenCheck {
  at: number
  ok: boolean
  evidence: Evidence
}

/** So that a mended siren's alarm ends by itself, without costing much air time meanwhile. */
const RETEST_HOURS = 6

/** A bare `$` cannot be tried without sounding, unless a radio reports its deliveries. */
export function isTestable(settings: SirenSettings): boolean {
  return settings.orders === 'signed' || isAddressed(settings)
}

/** Each siren's last silent test. It is stored, so that a restart neither forgets a dead siren nor pays for another test. */
export class SirenChecks {
  readonly #platform: Platform

  constructor(platform: Platform) {
    this.#platform = platform
  }

  /** By the siren's number. */
  of(outputId: string): Map<number, SirenCheck> {
    const rows = this.#platform.store.all<{ address: number; at: number; ok: number; evidence: string }>(
      'SELECT address, at, ok, evidence FROM siren_checks WHERE output_id = ?',
      outputId,
    )
    return new Map(
      rows.map(({ address, at, ok, evidence }) => [
        address,
        { at, ok: Boolean(ok), evidence: JSON.parse(evidence) as Evidence },
      ]),
    )
  }

  due(outputId: string, settings: SirenSettings): Siren[] {
    if (settings.testHours === 0 || !isTestable(settings)) return []
    const checks = this.of(outputId)
    return settings.sirens.filter(({ address }) => {
      const { at = 0, ok = true } = checks.get(address) ?? {}
      return (
        Math.abs(this.#platform.clock.now() - at) >= Math.min(settings.testHours, ok ? Infinity : RETEST_HOURS) * HOUR
      )
    })
  }

  record(outputId: string, address: number, { ok, evidence }: Pick<TestResult, 'ok' | 'evidence'>): void {
    const { store, clock, changes } = this.#platform
    store.repeatableTransaction(() =>
      store.run(
        'INSERT OR REPLACE INTO siren_checks VALUES (?, ?, ?, ?, ?)',
        outputId,
        address,
        clock.now(),
        Number(ok),
        JSON.stringify(evidence),
      ),
    )
    changes.announce('sirens')
  }

  /** One that obeys a real order is no longer dead. */
  answered(outputId: string, address: number): void {
    if (
      this.#platform.store.number(
        'SELECT NOT ok FROM siren_checks WHERE output_id = ? AND address = ?',
        outputId,
        address,
      )
    )
      this.record(outputId, address, { ok: true, evidence: { code: 'siren.done' } })
  }
}

import type { Position } from '../../../protocols/cap/model.ts'
import type { Account } from '../../../shared/accounts.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { emptyArea } from '../../../shared/alerts/content.ts'
import { sirenSettingsSchema, type SirenSettings, type SirenState } from '../../../shared/channels/sirens.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Evidence, Health, Output, OutputMode } from '../../../shared/outputs.ts'
import { SECOND } from '../../../shared/time.ts'
import type { Delivery } from '../../platform/outbox/deliveries.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Drafts } from '../alerts/index.ts'
import type { Equipment } from '../equipment/index.ts'
import { isTestable, type SirenCheck, type SirenChecks } from './checks.ts'
import { commandSchema, EVERY_SIREN } from './selection.ts'

interface Needs {
  platform: Platform
  outbox: Outbox
  alarms: Alarms
  equipment: Equipment
  drafts: Drafts
  sirenChecks: SirenChecks
}

export interface SirenRow {
  key: string
  name: string
  position: Position
  output: { id: string; name: string; mode: OutputMode; path: SirenSettings['path']; health: Health }
  isTestable: boolean
  check: SirenCheck | null
  state: SirenState
  /** Of the order that the state comes from. */
  order: { messageId: string; at: number; evidence: Evidence | null } | null
}

const CHOSEN_RADIUS_KM = 0.1

/** What each siren is known to be doing, and whether it is alive. */
export class SirenBoard {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
    needs.platform.repeat(SECOND, () => needs.alarms.reconcile('sirens', this.#deadOnes()))
  }

  rows(): SirenRow[] {
    const { platform, outbox, equipment, sirenChecks } = this.#needs
    return this.#outputs().flatMap((output) => {
      const { id, name, mode, settings } = output
      const checks = sirenChecks.of(id)
      const latest = new Map(outbox.deliveries.inForceOn(id).map((delivery) => [delivery.target, delivery]))
      return settings.sirens.map(({ address, name: sirenName, position }): SirenRow => {
        const delivery = latest.get(String(address)) ?? latest.get(EVERY_SIREN)
        const evidence = delivery?.evidence.at(-1)
        return {
          key: `${id} ${address}`,
          name: sirenName,
          position,
          output: { id, name, mode, path: settings.path, health: equipment.status(output).health },
          isTestable: isTestable(settings),
          check: checks.get(address) ?? null,
          state: delivery ? stateOf(delivery, platform.clock.now()) : 'quiet',
          order: delivery
            ? { messageId: delivery.messageId, at: evidence?.at ?? delivery.queuedAt, evidence: evidence ?? null }
            : null,
        }
      })
    })
  }

  /** Sounding by hand is an alert like any other, for sirens alone, and so needs the same approval. Returns its draft's id. */
  draftSounding(author: Account, keys: string[], templateId: string): string {
    const chosen = this.rows().filter(({ key }) => keys.includes(key))
    if (chosen.length === 0) throw new Refusal('record.missing')
    const area = {
      ...emptyArea(),
      description: chosen.map(({ name }) => name).join(', '),
      circles: chosen.map(({ position }) => ({ centre: position, radiusKm: CHOSEN_RADIUS_KM })),
    }
    return this.#needs.drafts.fromTemplate(author, templateId, { area, channels: ['sirens'] }).id
  }

  #outputs(): Output<SirenSettings>[] {
    return this.#needs.equipment.outputs.all().flatMap((output) => {
      const settings =
        output.channel === 'sirens' && output.enabled && sirenSettingsSchema.safeParse(output.settings).data
      return settings ? { ...output, settings } : []
    })
  }

  #deadOnes(): AlarmCondition[] {
    const { platform } = this.#needs
    if (!platform.store.number('SELECT count(*) FROM siren_checks WHERE NOT ok')) return []
    return this.rows().flatMap(({ key, name, output, check, isTestable: canBeTested }): AlarmCondition[] => {
      // One cause, one alarm: when all are dead, or the link is, the output has its own.
      const isOutputDown = output.health.state === 'down'
      if (!check || check.ok || !canBeTested || isOutputDown) return []
      return [
        {
          key: `siren ${key}`,
          priority: output.mode === 'live' ? 'medium' : 'low',
          message: { code: 'alarm.sirenDead', params: { name } },
          cause: { code: check.evidence.code, ...(check.evidence.params && { params: check.evidence.params }) },
          page: '/tsunami/sirens',
        },
      ]
    })
  }
}

/** Only a siren's own acknowledgement makes it "sounding". */
function stateOf({ state, payload, evidence, confirmedAt }: Delivery, now: number): SirenState {
  const { action, seconds } = commandSchema.parse(payload)
  if (state === 'confirmed') {
    if (action !== 'warning') return action === 'stop' ? 'stopped' : 'all-clear'
    return now < (confirmedAt ?? 0) + seconds * SECOND ? 'sounding' : 'sounded'
  }
  if (state !== 'sent') return state === 'queued' ? 'queued' : 'failed'
  const last = evidence.at(-1)?.code
  return last === 'satellite.queued' ? 'queued' : last === 'satellite.handed' ? 'satellite' : 'unconfirmed'
}

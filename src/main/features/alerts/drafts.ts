import { v7 as uuid } from 'uuid'
import type { Position } from '../../../protocols/cap/model.ts'
import type { Account } from '../../../shared/accounts.ts'
import {
  emptyArea,
  emptyInfo,
  newContent,
  type Content,
  type DraftArea,
  type DraftInfo,
} from '../../../shared/alerts/content.ts'
import { filled } from '../../../shared/alerts/fills.ts'
import { alertState, FOLLOW_UPS_FROM, isClosing, type FollowUp } from '../../../shared/alerts/lifecycle.ts'
import { templateInfo } from '../../../shared/alerts/templates.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { MINUTE } from '../../../shared/time.ts'
import { WATCH } from '../../platform/journal/entry.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Equipment } from '../equipment/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Pins } from '../signatures/index.ts'
import { closingContent } from './closings.ts'
import { importCap } from './import.ts'
import type { AlertMessage, Messages } from './messages.ts'
import type { Templates } from './templates.ts'
import type { Territory } from './territory.ts'

interface Needs {
  platform: Platform
  profile: Profile
  equipment: Equipment
  messages: Messages
  territory: Territory
  templates: Templates
  pins: Pins
}

export interface IncidentSeed {
  code: string
  exercise: boolean
  hazardId: string
  event: string
  place: string
  centre: Position | null
  provinceId: string
}

const INCIDENT_RADIUS_KM = 2

interface Preset {
  area?: DraftArea
  channels?: string[]
  /** When the hazard arrives. */
  onset?: number | undefined
}

type Beginning = Partial<Pick<AlertMessage, 'alertId' | 'followsId' | 'kind' | 'exercise' | 'origin'>>

/** Starting and editing messages. Whether one is real or an exercise is fixed when it is started. */
export class Drafts {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** With no template, a blank one. */
  fromTemplate(author: Account, templateId: string | null, preset: Preset = {}): AlertMessage {
    const { templates, profile } = this.#needs
    const template = templateId === null ? undefined : templates.find(templateId, profile.get().mode === 'exercise')
    if (templateId !== null && !template) throw new Refusal('record.missing')
    const info = template ? templateInfo(template) : emptyInfo('es')
    const onset = this.#minutesUntil(preset.onset) > 0 ? (preset.onset ?? null) : info.onset
    const content = newContent(
      [{ ...info, onset, areas: preset.area ? [preset.area] : info.areas }],
      preset.channels ?? this.#channels(),
      template && template.validMinutes + this.#minutesUntil(onset),
    )
    return this.#begin(author, content, { origin: template ? { templateId: template.id } : {} })
  }

  /** One that the watch writes: a new alert, or an update of the message that it `follows`. Whoever edits it takes it over. */
  fromWatch(info: DraftInfo, validMinutes: number, exercise: boolean, follows?: AlertMessage): AlertMessage {
    const content = newContent([info], this.#channels(), validMinutes + this.#minutesUntil(info.onset))
    return this.#begin({ id: WATCH }, content, {
      exercise,
      ...(follows && { alertId: follows.alertId, followsId: follows.id, kind: 'update' }),
    })
  }

  /** `position` chooses one alert of a feed or an envelope, and `notes` are what the caller knows of it. */
  async fromFile(
    author: Account,
    name: string,
    bytes: Uint8Array,
    known?: { position: number; notes: Message[] },
  ): Promise<AlertMessage> {
    const { platform, profile, territory, pins } = this.#needs
    const context = {
      territory,
      channels: this.#channels(),
      timeZone: profile.get().timeZone,
      now: platform.clock.now(),
      pins: pins.bySender(),
    }
    const { original, content, notes, signature } = await importCap({ bytes, position: known?.position }, context)
    const { sender, identifier, sent, status } = original
    return this.#begin(author, content, {
      origin: { file: { name, sender, identifier, sent, notes: [...(known?.notes ?? []), ...notes], signature } },
      ...(status !== 'Actual' && { exercise: true }),
    })
  }

  /** From the hazard's template where there is one, around the incident or else over its whole first-level area. */
  fromIncident(
    author: Account,
    { code, exercise, hazardId, event, place, centre, provinceId }: IncidentSeed,
  ): AlertMessage {
    const template = this.#needs.templates.find(hazardId, exercise)
    const isProvince = this.#needs.territory.isProvince(provinceId)
    const ground = centre
      ? { circles: [{ centre, radiusKm: INCIDENT_RADIUS_KM }] }
      : { areaIds: isProvince ? [provinceId] : [] }
    const info = {
      ...(template ? templateInfo(template) : { ...emptyInfo('es'), event }),
      areas: [{ ...emptyArea(), ...ground, description: place }],
    }
    const content = { ...newContent([info], this.#channels(), template?.validMinutes), incidents: code }
    return this.#begin(author, content, { exercise, origin: template ? { templateId: template.id } : {} })
  }

  followUp(author: Account, alertId: string, kind: FollowUp): AlertMessage {
    const { platform, messages, territory } = this.#needs
    const latest = messages.latest(alertId)
    if (!latest) throw new Refusal('record.missing')
    territory.assertShows(author, latest)
    const state = alertState(latest.kind, latest.expiresAt ?? 0, platform.clock.now())
    if (!FOLLOW_UPS_FROM[state].includes(kind)) throw new Refusal('alert.closed')

    const previous = messages.content(latest.id)
    const [overreach] = territory.overreach(author, previous)
    if (overreach) throw Refusal.of(overreach)
    const content = isClosing(kind)
      ? closingContent(
          kind,
          previous,
          messages
            .ofAlert(alertId)
            .filter((each) => each.state === 'issued')
            .map(({ id }) => messages.content(id)),
        )
      : { ...previous, fills: [], infos: previous.infos.map((info) => ({ ...info, expires: null })) }
    const { templateId } = latest.origin
    return this.#begin(author, content, {
      alertId,
      kind,
      followsId: latest.id,
      exercise: latest.exercise,
      origin: templateId ? { templateId } : {},
    })
  }

  /** Returns the new revision. */
  save(author: Account, id: string, revision: number, edited: Content): number {
    const { messages, territory } = this.#needs
    const draft = territory.assertShows(author, messages.get(id))
    if (draft.state !== 'draft') throw new Refusal('alert.notEditable')
    if (draft.revision !== revision) throw new Refusal('draft.staleRevision')
    // Whoever heard the alert must hear what became of it.
    const previous = draft.followsId === null ? undefined : messages.content(draft.followsId)
    const content = {
      ...edited,
      channels: distinct([...(previous?.channels ?? []), ...edited.channels]),
      scope: previous?.scope ?? edited.scope,
    }
    return this.#write({ ...draft, revision: revision + 1, authorId: author.id }, content).revision
  }

  #begin(author: Pick<Account, 'id'>, content: Content, beginning: Beginning): AlertMessage {
    const id = uuid()
    const exercise = this.#needs.profile.get().mode === 'exercise'
    const draft = {
      id,
      alertId: id,
      followsId: null,
      kind: 'alert',
      exercise,
      state: 'draft',
      revision: 1,
      authorId: author.id,
      expiresAt: null,
      origin: {},
    } as const
    return this.#write({ ...draft, ...beginning }, content)
  }

  #write(draft: Omit<AlertMessage, 'summary' | 'changedAt'>, content: Content): AlertMessage {
    const { platform, messages, territory } = this.#needs
    // Refuses an unknown area now, while the author can still mend it.
    for (const info of content.infos) territory.resolve(info)
    const message = { ...draft, summary: territory.summarise(filled(content)), changedAt: platform.clock.now() }
    messages.write(message, content)
    platform.changes.announce('alerts')
    return message
  }

  /** Validity counts from sending, and a distant wave may be hours away. */
  #minutesUntil(onset: number | null | undefined): number {
    return Math.max(0, Math.ceil(((onset ?? 0) - this.#needs.platform.clock.now()) / MINUTE))
  }

  #channels(): string[] {
    return this.#needs.equipment.channels.filter(({ isInput }) => !isInput).map(({ name }) => name)
  }
}

import { v7 as uuid } from 'uuid'
import { may, type Account } from '../../../shared/accounts.ts'
import type { Correction } from '../../../shared/corrections.ts'
import { mayStep, type IncidentState } from '../../../shared/incidents/lifecycle.ts'
import { ITEM_NEEDS, type IncidentFields, type ItemFields } from '../../../shared/incidents/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { shorten } from '../../../shared/text.ts'
import { MINUTE } from '../../../shared/time.ts'
import { firstBytes, imageType, type Files, type Upload } from '../../platform/files.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Areas } from '../areas/index.ts'
import { changesOf, differences, type Corrections } from '../audit/index.ts'
import type { Directory } from '../directory/index.ts'
import type { Profile } from '../profile/index.ts'
import { checkIncident, checkPlace, checkTime } from './checks.ts'
import { incidentCorrected, incidentRegistered, itemAdded, stateAfter, type Placed } from './entries.ts'
import type { Incident, Incidents, Item, NewIncident } from './records.ts'

interface Needs {
  platform: Platform
  files: Files
  profile: Profile
  areas: Areas
  corrections: Corrections
  directory: Directory
  incidents: Incidents
}

/** Everything that people do to an incident. */
export class Desk {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** The console makes the id, so that saving again after a lost answer does not register the call twice. */
  register(user: Account, id: string, fields: IncidentFields): Incident {
    const { platform, profile, areas, incidents } = this.#needs
    const repeated = platform.store.get('SELECT 1 FROM incidents WHERE id = ?', id)
      ? incidents.visible(user, id)
      : undefined
    if (repeated) {
      if (differences({ ...repeated.fields, occurredAt: 0 }, { ...fields, occurredAt: 0 }).length > 0)
        throw new Refusal('incident.alreadySaved', { code: repeated.code })
      return repeated
    }
    if (fields.phone === '') throw new Refusal('input.phone', undefined, 'phone')
    if (fields.address === '' && !fields.position) throw new Refusal('incident.needsAddress', undefined, 'address')
    checkIncident(fields, user.jurisdiction, platform.clock.now(), areas, incidents)
    checkPlace(fields, areas)
    const event = incidents.events.get(fields.eventId)
    if (!event.open) throw new Refusal('incident.eventClosed', { name: event.name }, 'eventId')
    if (!incidents.catalogue.get(fields.typeId).enabled) throw new Refusal('record.disabled', undefined, 'typeId')
    if (!areas.get(fields.areaId).enabled) throw new Refusal('record.disabled', undefined, 'areaId')
    this.write(
      { id, fields, exercise: profile.get().mode === 'exercise', state: 'entered', importKey: null },
      { actor: user.id },
    )
    return incidents.get(id)
  }

  /** For what has been checked already. */
  write({ id, code, ...incident }: NewIncident, author: Author): void {
    const { platform, profile, incidents } = this.#needs
    const isFree = code !== undefined && !platform.store.get('SELECT 1 FROM incidents WHERE code = ?', code)
    const given = isFree ? code : incidents.nextCode(incident.fields.eventId, profile.get().prefix, incident.exercise)
    this.#record(incidentRegistered, id, { ...incident, ...this.#place(incident.fields), code: given }, author)
  }

  /** `seenState` is the state on the operator's screen: a step taken on an older one is refused. An urgent call makes its incident urgent. */
  addItem(user: Account, incidentId: string, seenState: IncidentState, fields: ItemFields, isUrgent = false): void {
    const incident = this.#toWorkOn(user, incidentId, fields.kind)
    if (fields.kind !== 'call') {
      if (incident.state !== seenState) throw new Refusal('incident.stateChanged')
      if (!mayStep(fields.kind, incident.state)) throw new Refusal('incident.wrongState')
    }
    this.#checkItem(incident, fields)
    this.#needs.platform.store.transaction(() => {
      this.append(incidentId, fields, { actor: user.id })
      if (fields.kind !== 'call' || !isUrgent || incident.fields.priority === 'high') return
      const raised = { ...incident.fields, priority: 'high' } as const
      this.#rewrite(incident, raised, true, { actor: user.id, reason: shorten(`${fields.phone} ${fields.note}`, 200) })
    })
  }

  /** For what a radio did, which has been checked already. */
  append(incidentId: string, fields: Item['fields'], author: Author): void {
    this.#record(itemAdded, incidentId, { id: uuid(), fields }, author)
  }

  /** Says which of two states, set at once by two stations, is true. */
  settle(user: Account, incidentId: string, state: IncidentState, note: string): void {
    this.#toWorkOn(user, incidentId, 'settlement')
    this.append(
      incidentId,
      { kind: 'settlement', at: this.#needs.platform.clock.now(), state, note },
      { actor: user.id },
    )
  }

  async addPhoto(user: Account, incidentId: string, upload: Upload): Promise<void> {
    const { platform, files } = this.#needs
    this.#toWorkOn(user, incidentId, 'photo')
    const mediaType = imageType(await firstBytes(upload.path, 12))
    if (!mediaType) throw new Refusal('photo.notImage')
    await files.keep(upload)
    const fields = {
      kind: 'photo',
      at: platform.clock.now(),
      name: upload.name,
      sha256: upload.sha256,
      mediaType,
    } as const
    this.append(incidentId, fields, { actor: user.id })
  }

  async correct(
    user: Account,
    address: string,
    id: string,
    typed: IncidentFields,
    correction: Correction,
  ): Promise<void> {
    const { platform, areas, corrections, incidents } = this.#needs
    const author = await corrections.authorise(user, address, incidents.visible(user, id), correction)
    const incident = incidents.visible(user, id)
    const { dateText, occurredAt } = incident.fields
    const fields = dateText && typed.occurredAt === occurredAt ? { ...typed, dateText } : typed
    const changes = changesOf(incident, fields, correction)
    checkIncident(fields, user.jurisdiction, platform.clock.now(), areas, incidents, incident.fields)
    if (changes.some(({ field }) => field === 'areaId' || field === 'position')) checkPlace(fields, areas)
    this.#rewrite(incident, fields, correction.enabled, author)
  }

  /** With no `edited`, only disables or restores it. */
  async correctItem(
    user: Account,
    address: string,
    id: string,
    edited: ItemFields | undefined,
    correction: Correction,
  ): Promise<void> {
    const { corrections, incidents } = this.#needs
    const {
      incidentId,
      recordedAt,
      fields: { kind },
    } = incidents.item(id)
    const author = await corrections.authorise(
      user,
      address,
      { recordedAt, areaPath: this.#toWorkOn(user, incidentId, kind).areaPath },
      correction,
    )
    const incident = this.#toWorkOn(user, incidentId, kind)
    const item = incidents.item(id)
    const fields = edited ?? item.fields
    if (fields.kind !== kind) throw new Refusal('input.invalid')
    const changes = changesOf(item, fields, correction)
    if (edited) this.#checkItem(incident, edited)
    const { enabled } = correction
    const items = incidents.items(incidentId)
    const corrected = items.map((each) => (each.id === id ? { enabled, fields } : each))
    // Steps that two stations took at once may not follow from one another, and must still be open to correction.
    if (stateAfter(incident.initialState, items) && !stateAfter(incident.initialState, corrected))
      throw new Refusal('incident.laterStepsDepend')
    this.#record(
      incidentCorrected,
      incidentId,
      { label: incident.code, part: kind, areaPath: incident.areaPath, changes, item: { id, fields }, enabled },
      author,
    )
  }

  #rewrite(before: Incident, fields: IncidentFields, enabled: boolean, author: Author): void {
    const incident = this.#place(fields)
    const changes = differences({ ...before.fields, enabled: before.enabled }, { ...fields, enabled })
    const body = { label: before.code, part: 'incident', areaPath: incident.areaPath, changes, incident, enabled }
    this.#record(incidentCorrected, before.id, body, author)
  }

  #toWorkOn(user: Account, id: string, kind: Item['fields']['kind']): Incident {
    const incident = this.#needs.incidents.visible(user, id)
    if (!may(user, ITEM_NEEDS[kind])) throw new Refusal('access.denied')
    if (!incident.enabled) throw new Refusal('record.disabled')
    return incident
  }

  #checkItem(incident: Incident, fields: ItemFields): void {
    checkTime(fields.at, this.#needs.platform.clock.now(), 'at')
    // Times are typed to the minute.
    if (fields.kind !== 'call' && fields.at < incident.fields.occurredAt - MINUTE)
      throw new Refusal('time.beforeIncident', undefined, 'at')
    if (fields.kind === 'follow-up')
      for (const id of fields.institutionIds) this.#needs.directory.institutions.get(id, 'institutionIds')
  }

  #place(fields: IncidentFields): Placed {
    const { path, fullName } = this.#needs.areas.get(fields.areaId)
    const { name, nameInEnglish } = this.#needs.incidents.catalogue.get(fields.typeId)
    return { fields, areaPath: path, names: `${fullName} ${name} ${nameInEnglish}` }
  }

  #record<Body>(type: EntryType<Body>, incidentId: string, body: Body, author: Author): void {
    this.#needs.platform.journal.record(type, incidentId, body, author)
    this.#needs.platform.changes.announce('incidents')
  }
}

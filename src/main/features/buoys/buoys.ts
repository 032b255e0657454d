import { v7 as uuid } from 'uuid'
import type { Account } from '../../../shared/accounts.ts'
import { emptyArea, newContent } from '../../../shared/alerts/content.ts'
import { blanksIn } from '../../../shared/alerts/fills.ts'
import { templateFieldsSchema, templateInfo } from '../../../shared/alerts/templates.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Buoy, BuoyFields, BuoyStatus, PolicyFields } from '../../../shared/tsunami/buoys.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Templates, Territory } from '../alerts/index.ts'
import type { Profile } from '../profile/index.ts'
import { coastOf } from './pack.ts'

interface Needs {
  platform: Platform
  profile: Profile
  templates: Templates
  territory: Territory
}

/** For the audit only. */
const buoySaved: EntryType<object> = { type: 'buoy.saved', version: 1, apply: () => undefined }

/** The buoys that this station watches. The pack's are stored only once they are edited. */
export class Buoys {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  all(): Buoy[] {
    const { platform, profile } = this.#needs
    const country = profile.find()?.country
    const shipped = country ? coastOf(country).buoys.map((buoy) => ({ ...buoy, arming: null })) : []
    const stored = platform.store
      .all<{ fields: string }>('SELECT fields FROM buoys ORDER BY id')
      .map(({ fields }) => JSON.parse(fields) as Buoy)
    return [...new Map([...shipped, ...stored].map((buoy) => [buoy.id, buoy])).values()]
  }

  inUse(): Buoy[] {
    return this.all().filter(({ enabled }) => enabled)
  }

  get(id: string): Buoy {
    const buoy = this.all().find((each) => each.id === id)
    if (!buoy) throw new Refusal('record.missing')
    return buoy
  }

  /** Whose data this is. What carries no id belongs to the one buoy of its input, or to the one there that has none. */
  behind(inputId: string, code: string | undefined): Buoy | undefined {
    const all = this.inUse()
    if (code !== undefined) return all.find((buoy) => buoy.code === code && [null, inputId].includes(buoy.inputId))
    const own = all.filter((buoy) => buoy.inputId === inputId)
    return own.length === 1 ? own[0] : own.find((buoy) => buoy.code === '')
  }

  save(id: string | undefined, fields: BuoyFields, author: Author): string {
    const buoy = { ...fields, id: id ?? uuid(), arming: id === undefined ? null : this.get(id).arming }
    if (buoy.code === '' && buoy.inputId === null) throw new Refusal('buoy.unreachable', undefined, 'inputId')
    const rival = this.inUse().find(
      (other) =>
        other.id !== buoy.id && other.code === buoy.code && (buoy.code !== '' || other.inputId === buoy.inputId),
    )
    if (rival && buoy.enabled)
      throw new Refusal('buoy.taken', { name: rival.name }, buoy.code === '' ? 'inputId' : 'code')
    this.#write(buoy, author)
    return buoy.id
  }

  /** Whatever could keep the alert from leaving is refused now, while someone is there to mend it. */
  arm(user: Account, id: string, fields: PolicyFields, templateRevision: number): void {
    const { platform, templates, territory } = this.#needs
    const template = templates.find(fields.templateId, false)
    if (!template) throw new Refusal('record.missing', undefined, 'templateId')
    if (template.revision !== templateRevision) throw new Refusal('record.changed')
    const info = { ...templateInfo(template), areas: [{ ...emptyArea(), areaIds: fields.areaIds }] }
    territory.resolve(info)
    const [overreach] = territory.overreach(user, { infos: [info] })
    if (overreach) throw new Refusal(overreach.code, overreach.params, 'areaIds')
    const [blank] = fields.policy === 'propose' ? [] : blanksIn(newContent([info], []))
    if (blank !== undefined) throw new Refusal('buoy.templateHasBlank', { name: blank }, 'templateId')
    const arming = {
      ...fields,
      template: templateFieldsSchema.parse(template),
      armedBy: user.id,
      armedAt: platform.clock.now(),
    }
    this.#write({ ...this.get(id), arming }, { actor: user.id })
  }

  status(id: string, exercise: boolean): BuoyStatus {
    const row = this.#needs.platform.store.get<{ status: string }>(
      'SELECT status FROM buoy_statuses WHERE buoy_id = ? AND exercise = ?',
      id,
      Number(exercise),
    )
    return JSON.parse(row?.status ?? '{}') as BuoyStatus
  }

  note(id: string, exercise: boolean, news: BuoyStatus): void {
    const { store, changes } = this.#needs.platform
    const status = JSON.stringify({ ...this.status(id, exercise), ...news })
    store.repeatableTransaction(() =>
      store.run('INSERT OR REPLACE INTO buoy_statuses VALUES (?, ?, ?)', id, Number(exercise), status),
    )
    changes.announce('buoys')
  }

  #write(buoy: Buoy, author: Author): void {
    const { store, journal, changes } = this.#needs.platform
    const { id, arming, inputId, ...audited } = buoy
    const policy = arming && {
      policy: arming.policy,
      countdownSeconds: arming.countdownSeconds,
      areaId: arming.areaIds,
      ...arming.template.texts.es,
    }
    store.transaction(() => {
      journal.record(buoySaved, id, { ...audited, ...policy }, author)
      store.run('INSERT OR REPLACE INTO buoys VALUES (?, ?)', id, JSON.stringify(buoy))
    })
    changes.announce('buoys', 'sea', 'tsunami')
  }
}

import { EMERGENCY_STATUS } from '../../../protocols/tetra/sds.ts'
import type { Seen } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import {
  statusCode,
  type ListFields,
  type Peer,
  type RadioFields,
  type RadioTemplate,
  type StatusFields,
} from '../../../shared/radio.ts'
import { distinct } from '../../../shared/text.ts'
import type { Author } from '../../platform/journal/entry.ts'
import { readResource } from '../../platform/paths.ts'
import type { Platform } from '../../platform/platform.ts'
import { Register, type Registered } from '../../platform/register.ts'
import type { Store } from '../../platform/store/store.ts'
import { assertNameFree } from '../../platform/unique-name.ts'
import type { Areas } from '../areas/index.ts'

export interface Recipient {
  ssi: number
  name: string
  isGroup: boolean
  areaId?: string | null | undefined
}

export type FleetChange = { id: string } & ({ radio: RadioFields } | { list: ListFields })

type Shipped<Fields> = (Omit<Fields, 'enabled'> & { id: string })[]

function shipped<Fields>(part: 'statuses' | 'templates'): () => (Shipped<Fields>[number] & { enabled: boolean })[] {
  return () =>
    (readResource('radio.json') as Record<typeof part, Shipped<Fields>>)[part].map((each) => ({
      ...each,
      enabled: true,
    }))
}

export function fleetRegisters(store: Store): { radios: Register<RadioFields>; lists: Register<ListFields> } {
  return {
    radios: new Register(store, { table: 'radios', entryType: 'radio.saved', topic: 'fleet' }),
    lists: new Register(store, { table: 'radio_lists', entryType: 'radio-list.saved', topic: 'fleet' }),
  }
}

/** Throws if another radio or list has this SSI or mailbox: a message must never have two possible readers. */
export function assertUnique(
  { id, ssi, mailbox }: { id: string | undefined; ssi: number | null; mailbox: string },
  all: Iterable<{ id: string; name: string; ssi: number | null; mailbox: string }>,
): void {
  for (const other of all) {
    if (other.id === id) continue
    if (ssi !== null && other.ssi === ssi) throw new Refusal('fleet.ssiTaken', { name: other.name }, 'ssi')
    if (mailbox && other.mailbox === mailbox) throw new Refusal('fleet.mailboxTaken', { name: other.name }, 'mailbox')
  }
}

/** Radios, the posts and lists that they belong to, and what their status keys mean. */
export class Fleet {
  readonly radios: Register<RadioFields>
  readonly lists: Register<ListFields>
  readonly statuses: Register<StatusFields>
  readonly templates: Register<RadioTemplate>
  readonly #platform: Platform
  readonly #areas: Areas
  readonly #bySsi = new WeakMap<object, Map<number, Registered<RadioFields>>>()

  constructor(platform: Platform, areas: Areas) {
    const { store } = platform
    const { radios, lists } = fleetRegisters(store)
    this.radios = radios
    this.lists = lists
    this.statuses = new Register<StatusFields>(
      store,
      { table: 'radio_statuses', entryType: 'radio-status.saved', topic: 'fleet' },
      shipped<StatusFields>('statuses'),
    )
    this.templates = new Register<RadioTemplate>(
      store,
      { table: 'radio_templates', entryType: 'radio-template.saved', topic: 'fleet' },
      shipped<RadioTemplate>('templates'),
    )
    this.#platform = platform
    this.#areas = areas
  }

  /** Disabled ones too. */
  radio(ssi: number): Registered<RadioFields> | undefined {
    const { records } = this.radios
    const index = this.#bySsi.get(records) ?? new Map([...records.values()].map((radio) => [radio.ssi, radio]))
    this.#bySsi.set(records, index)
    return index.get(ssi)
  }

  talkGroup(ssi: number | null): Registered<ListFields> | undefined {
    return ssi === null ? undefined : this.lists.all().find((list) => list.ssi === ssi)
  }

  /** The SSIs of the talk groups that list it, or that list nobody. */
  groupsOf(ssi: number): number[] {
    const id = this.radio(ssi)?.id ?? ''
    return this.lists
      .all()
      .flatMap((list) =>
        list.ssi !== null && (list.radioIds.length === 0 || list.radioIds.includes(id)) ? list.ssi : [],
      )
  }

  nameOf(ssi: number): string {
    return (this.radio(ssi) ?? this.talkGroup(ssi))?.name ?? `SSI ${ssi || '?'}`
  }

  /** The radios in use that a list holds, directly or through its posts. */
  members({ radioIds, postIds }: ListFields): Registered<RadioFields>[] {
    const posts = postIds.map((id) => this.lists.get(id)).filter(({ enabled }) => enabled)
    return distinct([...radioIds, ...posts.flatMap((post) => post.radioIds)])
      .map((id) => this.radios.get(id))
      .filter(({ enabled }) => enabled)
  }

  /** Where a message to this peer goes. */
  recipients(peer: Peer): Recipient[] {
    if ('ssi' in peer)
      return [{ ssi: peer.ssi, name: this.nameOf(peer.ssi), isGroup: Boolean(this.talkGroup(peer.ssi)) }]
    const list = this.lists.get(peer.listId)
    if (!list.enabled) return []
    if (list.ssi !== null) return [{ ssi: list.ssi, name: list.name, isGroup: true }]
    return this.members(list).map(({ ssi, name, areaId }) => ({ ssi, name, areaId, isGroup: false }))
  }

  /** Whose mailbox an address is. Within `domain`, an SSI is a mailbox too, and so is either side of a `+`. */
  byMailbox(address: string, domain: string): (Peer & { name: string }) | undefined {
    const whole = address.toLowerCase()
    const [local = '', own = ''] = whole.split('@')
    const [base = '', tag = ''] = local.split('+')
    const bare = domain === '' || own === domain ? [local, tag, base] : []
    const peers = [
      ...this.radios.all().map((radio) => ({ ...radio, peer: { ssi: radio.ssi } })),
      ...this.lists.all().map((list) => ({ ...list, peer: { listId: list.id } })),
    ].filter(({ enabled }) => enabled)
    for (const name of [whole, ...bare, `${base}@${own}`].filter(Boolean)) {
      const found =
        peers.find(({ mailbox }) => mailbox === name) ?? peers.find(({ ssi }) => ssi && String(ssi) === name)
      if (found) return { ...found.peer, name: found.name }
    }
    return undefined
  }

  /** One that the table lacks is named by its four hex digits. */
  status(value: number): Pick<StatusFields, 'name' | 'meaning'> {
    const known = this.statuses.all().find(({ status, enabled }) => enabled && status === value)
    return { name: known?.name ?? statusCode(value), meaning: known?.meaning ?? 'other' }
  }

  /** `listIds` are all the posts, lists and groups that it is to be in. */
  saveRadio(seen: Seen, fields: RadioFields, listIds: string[], author: Author): string {
    assertUnique({ ...fields, id: seen?.id }, [...this.radios.all(), ...this.lists.all()])
    if (fields.areaId !== null) this.#areas.get(fields.areaId, 'areaId')
    return this.#platform.store.transaction(() => {
      const radioId = this.radios.save(this.#platform, seen, fields, author)
      for (const { id, revision, ...list } of this.lists.all()) {
        if (list.radioIds.includes(radioId) === listIds.includes(id)) continue
        const radioIds = listIds.includes(id)
          ? [...list.radioIds, radioId]
          : list.radioIds.filter((each) => each !== radioId)
        this.lists.write(this.#platform, id, { ...list, radioIds }, author)
      }
      return radioId
    })
  }

  saveList(seen: Seen, fields: ListFields, author: Author): string {
    const others = this.lists.all().filter(({ id }) => id !== seen?.id)
    assertUnique({ ...fields, id: seen?.id }, [...this.radios.all(), ...others])
    assertNameFree(
      others.filter(({ kind }) => kind === fields.kind),
      seen,
      fields.name,
    )
    for (const id of fields.radioIds) this.radios.get(id, 'radioIds')
    const changesKind = seen && this.lists.get(seen.id).kind !== fields.kind
    if (changesKind || fields.postIds.some((id) => fields.kind !== 'list' || this.lists.get(id).kind !== 'post'))
      throw new Refusal('input.invalid')
    return this.lists.save(this.#platform, seen, fields, author)
  }

  saveStatus(seen: Seen, fields: StatusFields, author: Author): string {
    const isEmergency = fields.status === EMERGENCY_STATUS && fields.meaning === 'emergency' && fields.enabled
    if (seen && this.statuses.get(seen.id).status === EMERGENCY_STATUS && !isEmergency)
      throw new Refusal('fleet.emergencyFixed')
    const rival = this.statuses
      .all()
      .find(({ id, status, enabled }) => id !== seen?.id && enabled && status === fields.status)
    if (rival && fields.enabled) throw new Refusal('fleet.statusTaken', { name: rival.name }, 'status')
    return this.statuses.save(this.#platform, seen, fields, author)
  }

  apply(change: FleetChange, author: Author): void {
    if ('radio' in change) this.radios.write(this.#platform, change.id, change.radio, author)
    else this.lists.write(this.#platform, change.id, change.list, author)
  }
}

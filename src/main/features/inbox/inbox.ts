import { promisify } from 'node:util'
import { gunzip } from 'node:zlib'
import type { Checked } from '../../../protocols/cap/check/check.ts'
import { may, type Account } from '../../../shared/accounts.ts'
import { topOf } from '../../../shared/areas.ts'
import type { Ring } from '../../../shared/geometry.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { DAY, MINUTE } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import { validate, type AlertMessage, type Drafts, type Messages, type Territory } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Profile } from '../profile/index.ts'
import { isPinned, type Pins } from '../signatures/index.ts'
import type { Sources } from '../sources/index.ts'
import { Judge, type Inbound } from './judge.ts'
import type { Detail, Job, ReadFile } from './read-arrivals.worker.ts'
import { Received, type Stored } from './records.ts'
import type { Unreadable } from './summary.ts'

interface Needs {
  platform: Platform
  profile: Profile
  areas: Areas
  pins: Pins
  sources: Sources
  messages: Messages
  territory: Territory
  drafts: Drafts
}

export type InboxRow = Inbound | (Stored & { summary: Unreadable; standing: 'unreadable' })

export interface InboxView {
  message: InboxRow
  detail: Detail | null
  rings: Ring[]
  /** Those that it refers to and those that refer to it, oldest first. */
  related: Inbound[]
  relays: AlertMessage[]
}

const LISTED = 500
const MOST_DRAWN = 200
const KEPT_MS = 90 * DAY
/** Messages stored between two turns of the event loop. */
const SLICE = 20

/** What agencies have sent. It can start a draft and nothing more, so nothing here reaches the public unapproved. */
export class Inbox {
  readonly received: Received
  readonly #needs: Needs

  constructor(needs: Needs) {
    const { platform, messages } = needs
    this.#needs = needs
    this.received = new Received(platform.store)
    platform.changes.listen((topics) => {
      if (topics.includes('keys'))
        this.#verifyAgain().catch((error: unknown) => platform.log.warn(error, 'Signatures were not checked again'))
    })
    platform.repeat(30 * MINUTE, () =>
      this.received.forgetBefore(
        platform.retentionNow() - KEPT_MS,
        ({ summary, ...name }) => 'sent' in summary && messages.relaying({ ...name, sent: summary.sent }).length > 0,
      ),
    )
  }

  /** Parses, verifies and places, in a worker. Nothing is stored. */
  read(files: Uint8Array[], signal?: AbortSignal): Promise<ReadFile[]> {
    const { platform, profile, areas, pins } = this.#needs
    const geocodes = new Map(
      areas.all().flatMap(({ codes, path }) => codes.map(({ scheme, code }) => [`${scheme} ${code}`, topOf(path)])),
    )
    const job: Job = {
      files,
      home: { country: profile.get().country, geocodes },
      pins: pins.bySender(),
      now: platform.clock.now(),
    }
    return runWorker(import.meta.url, 'read-arrivals', job, signal)
  }

  async keep({ arrivals, kept }: ReadFile, name: string, sourceId: string): Promise<{ id: string; isNew: boolean }[]> {
    const { store, clock, changes } = this.#needs.platform
    const added = []
    for (let start = 0; start < arrivals.length; start += SLICE) {
      const slice = arrivals.slice(start, start + SLICE)
      added.push(
        ...store.transaction(() =>
          slice.map((arrival) => this.received.add(arrival, { name, kept }, sourceId, clock.now())),
        ),
      )
      await new Promise(setImmediate)
    }
    if (added.some(({ isChange }) => isChange)) changes.announce('inbox')
    return added
  }

  judge(): Judge {
    const { platform, profile, pins, sources } = this.#needs
    return new Judge(this.received, {
      pins: pins.bySender(),
      sources: sources.all(),
      ownSender: profile.get().sender,
      now: platform.clock.now(),
    })
  }

  list(user: Account): InboxRow[] {
    const judge = this.judge()
    return this.received
      .recent(this.#needs.platform.clock.now(), LISTED)
      .filter((message) => shows(user, message))
      .map((message) => rowOf(judge, message))
  }

  /** The real, public warnings in force, for the map: this country's first. */
  zones(): (Inbound & { rings: Ring[] })[] {
    return this.judge()
      .all(this.received.unexpired(this.#needs.platform.clock.now()))
      .filter(
        ({ standing, summary, isEcho }) =>
          standing === 'live' && summary.status === 'Actual' && summary.scope === 'Public' && !isEcho,
      )
      .sort((a, b) => Number(b.isOurs) - Number(a.isOurs))
      .slice(0, MOST_DRAWN)
      .map((message) => ({ ...message, rings: this.received.rings(message.id) }))
  }

  view(user: Account, id: string): InboxView {
    const { messages, territory } = this.#needs
    const judge = this.judge()
    const message = rowOf(judge, this.#visible(user, id))
    const isRead = message.standing !== 'unreadable'
    const related = isRead
      ? [...this.received.referredToBy(id), ...this.received.referringTo(message, message.summary.sentAt)]
      : []
    return {
      message,
      detail: this.received.detail(id),
      rings: this.received.rings(id),
      related: judge
        .all([...new Map(related.map((each) => [each.id, each])).values()].filter((each) => shows(user, each)))
        .sort((a, b) => (a.summary.sentAt ?? 0) - (b.summary.sentAt ?? 0)),
      relays: isRead
        ? messages.relaying({ ...message, sent: message.summary.sent }).filter((each) => territory.shows(user, each))
        : [],
    }
  }

  /** The bytes as they came. For an alert that came inside a feed they are the feed's, and so may hold private ones. */
  async original(user: Account, id: string): Promise<Buffer> {
    if (!this.received.inSameFile(id).every((message) => shows(user, message))) throw new Refusal('record.missing')
    return (await this.#file(user, id)).bytes
  }

  async #file(user: Account, id: string): Promise<{ message: Stored; bytes: Buffer }> {
    const message = this.#visible(user, id)
    const gzipped = this.received.gzippedFile(id)
    if (!gzipped) throw new Refusal('record.missing')
    return { message, bytes: await promisify(gunzip)(gzipped) }
  }

  async check(user: Account, id: string): Promise<Checked[]> {
    const { message, bytes } = await this.#file(user, id)
    return (await validate(bytes, this.#needs.pins)).slice(message.position, message.position + 1)
  }

  async relay(author: Account, id: string): Promise<AlertMessage> {
    const { message, bytes } = await this.#file(author, id)
    const [judged] = this.judge().all([message])
    if (judged?.endedById) throw new Refusal('inbox.ended')
    const isUnexplained =
      judged?.isDoubtful &&
      judged.summary.signature.state !== 'failed' &&
      !isPinned(this.#needs.pins.bySender(), judged.sender)
    const notes = isUnexplained ? [{ code: 'inbox.untrusted' } as const] : []
    return this.#needs.drafts.fromFile(author, message.fileName, bytes, { position: message.position, notes })
  }

  /** For a relay that has not left yet. */
  cautionsOn({ origin: { file } }: AlertMessage): Message[] {
    const latest = file && this.judge().successorOf(file)
    return latest
      ? [{ code: latest.summary.msgType === 'Cancel' ? 'caution.agencyCancelled' : 'caution.agencyUpdated' }]
      : []
  }

  /** A file that carried no key could not be verified until its sender's was pinned. */
  async #verifyAgain(): Promise<void> {
    for (const { id, summary, fileName, sourceIds } of this.received.unexpired(this.#needs.platform.clock.now())) {
      const lacksKey =
        'signature' in summary && summary.signature.state === 'failed' && summary.signature.fault === 'noKey'
      const gzipped = lacksKey && this.received.gzippedFile(id)
      for (const file of gzipped ? await this.read([await promisify(gunzip)(gzipped)]) : [])
        await this.keep(file, fileName, sourceIds[0] ?? '')
    }
  }

  #visible(user: Account, id: string): Stored {
    const message = this.received.find(id)
    if (!message || !shows(user, message)) throw new Refusal('record.missing')
    return message
  }
}

/** A public alert is everyone's, whatever their jurisdiction. What is not, or may not be, is for those who handle alerts. */
function shows(user: Account, { summary }: Stored): boolean {
  return ('scope' in summary && summary.scope === 'Public') || may(user, 'alerts.handle')
}

function rowOf(judge: Judge, message: Stored): InboxRow {
  return judge.all([message])[0] ?? { ...message, summary: message.summary as Unreadable, standing: 'unreadable' }
}

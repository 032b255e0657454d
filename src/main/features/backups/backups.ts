import { statfsSync } from 'node:fs'
import { mkdir, mkdtemp, readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { backupSettingsSchema, type BackupSettings, type Manifest } from '../../../shared/backups.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'
import { MEGABYTE } from '../../../shared/uploads.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import { Turns } from '../../platform/links/turns.ts'
import { LocalSettings } from '../../platform/local-settings.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Messages } from '../alerts/index.ts'
import type { Profile } from '../profile/index.ts'
import { readableManifest } from './archive.ts'
import type { BackupJob } from './backup.worker.ts'
import { stagingOf } from './swap.ts'

interface Needs {
  platform: Platform
  profile: Profile
  alarms: Alarms
  messages: Messages
}

export interface Listed {
  file: string
  bytes: number
  /** Null if it cannot be read. */
  manifest: Manifest | null
}

/** For the audit, and for the alarm about the alerts that were in force. */
export const stationRestored: EntryType<{ backupAt: number; inForce: string[] }> = {
  type: 'station.restored',
  version: 1,
  apply: () => undefined,
}
const backupTaken: EntryType<object> = { type: 'backup.taken', version: 1, apply: () => undefined }

const ENDING = '.atalaya-backup'
const LONGEST_MS = 2 * HOUR
const RETRY_MS = 30 * MINUTE
const LEAST_FREE_MB = 100

/** Takes, rotates and stages backups, and raises the alarms about them and the disk. */
export class Backups {
  readonly settings: LocalSettings<BackupSettings>
  /** Set by the host, which stops the station, puts what was staged in its place and starts it again. */
  restart: ((manifest: Manifest, author: Author) => void) | undefined
  readonly #needs: Needs
  readonly #turns = new Turns()
  readonly #stopping = new AbortController()
  #failure: { cause: Message; at: number } | undefined
  #flaw: Message | undefined
  #isChecking = false
  #isDamaged = false

  constructor(needs: Needs) {
    this.#needs = needs
    this.settings = new LocalSettings(needs.platform, 'backups', backupSettingsSchema)
    needs.platform.repeat(MINUTE, () => void this.keepSchedule())
    // A disk can go from its warning to full in well under a minute.
    needs.platform.repeat(3 * SECOND, () => this.raiseAlarms())
  }

  get folder(): string {
    return this.settings.get().folder || join(this.#needs.platform.folder, 'backups')
  }

  /** Newest first. */
  async list(): Promise<Listed[]> {
    const files = (await readdir(this.folder).catch(() => [])).filter((file) => file.endsWith(ENDING))
    const rows = await Promise.all(
      files.map(async (file) => ({
        file,
        bytes: (await stat(join(this.folder, file))).size,
        manifest: readableManifest(join(this.folder, file)),
      })),
    )
    return rows.sort((a, b) => (b.manifest?.at ?? 0) - (a.manifest?.at ?? 0))
  }

  async pathOf(file: string): Promise<string> {
    if (!(await this.list()).some((each) => each.file === file)) throw new Refusal('record.missing')
    return join(this.folder, file)
  }

  async keepSchedule(): Promise<void> {
    const { platform, profile } = this.#needs
    if (this.#isChecking || !profile.find()) return
    this.#isChecking = true
    try {
      this.raiseAlarms()
      const now = platform.clock.now()
      const everyMs = this.settings.get().everyHours * HOUR
      const taken = (await this.#own()).flatMap(({ manifest }) => manifest?.at ?? [])
      const dates = taken.length > 0 ? taken : [platform.store.number('SELECT at FROM journal LIMIT 1')]
      // A date in the future is a clock that was put back. It must neither stop them nor make one due for ever.
      const isDue = everyMs > 0 && dates.every((at) => Math.abs(now - at) >= everyMs)
      if (isDue && Math.abs(now - (this.#failure?.at ?? 0)) >= RETRY_MS) await this.take()
    } catch (error) {
      if (!(error instanceof Refusal)) platform.log.error(error, 'The backups could not be looked after')
    } finally {
      this.#isChecking = false
    }
  }

  /** Older ones go only once the new one has been verified. */
  take(author?: Author): Promise<Manifest> {
    const { platform } = this.#needs
    return this.#turns.take('routine', async () => {
      const at = platform.clock.now()
      const path = join(this.folder, `${this.#stem}${new Date(at).toISOString().replace(/[-:.]/g, '')}${ENDING}`)
      try {
        const manifest = await this.#run({ kind: 'write', folder: platform.folder, path, at })
        const older = (await this.#own()).filter(({ file }) => join(this.folder, file) !== path)
        this.#flaw = flawOf(manifest)
        // A sound one must outlive any number that hold damage.
        for (const { file } of this.#flaw ? [] : older.slice(this.settings.get().kept - 1))
          await rm(join(this.folder, file))
        if (author)
          platform.journal.record(backupTaken, platform.journal.stationId, { entries: manifest.entries }, author)
        this.#failure = undefined
        return manifest
      } catch (error) {
        const cause: Message =
          error instanceof Refusal
            ? error.reason
            : { code: 'backup.failed', params: { detail: (error as Error).message } }
        this.#failure = { cause, at }
        throw Refusal.of(cause)
      } finally {
        if (!this.#stopping.signal.aborted) this.raiseAlarms()
        platform.changes.announce('backups')
      }
    })
  }

  check(path: string): Promise<Manifest> {
    return this.#turns.take('routine', () => this.#run({ kind: 'check', path }))
  }

  restore(path: string, author: Author): Promise<void> {
    const { platform, messages, profile } = this.#needs
    const assertQuiet = (): void => {
      const isOnAir = messages.warningsLeavingHere(platform.clock.now()).some(({ exercise }) => !exercise)
      if (isOnAir) throw new Refusal('backup.alertOnAir')
    }
    return this.#turns.take('routine', async () => {
      if (!this.restart || profile.get().demo) throw new Refusal('backup.notHere')
      assertQuiet()
      const manifest = await this.#run({
        kind: 'unpack',
        folder: stagingOf(platform.folder),
        path,
        knownFormat: platform.store.number('PRAGMA user_version'),
      })
      assertQuiet()
      this.restart(manifest, author)
    })
  }

  /** The host found this out while the station was stopped. */
  restoreFailed(error: unknown): void {
    const { log, clock } = this.#needs.platform
    log.error(error, 'A backup could not be restored')
    this.#failure = { cause: { code: 'backup.restoreFailed', params: { detail: String(error) } }, at: clock.now() }
    this.raiseAlarms()
  }

  /** It stands until the station is restarted. The damage may have taken the alarms' own table. */
  foundDamage(): void {
    this.#isDamaged = true
    try {
      this.raiseAlarms()
    } catch (error) {
      this.#needs.platform.log.error(error, 'The alarm about a damaged database could not be raised')
    }
  }

  /** Its folder is tried now, while whoever typed it is there to see the answer. */
  async saveSettings(settings: BackupSettings, author: Author): Promise<void> {
    try {
      if (settings.folder !== '') {
        await mkdir(settings.folder, { recursive: true })
        await rm(await mkdtemp(join(settings.folder, '.trial-')), { recursive: true })
      }
    } catch {
      throw new Refusal('backup.badFolder', undefined, 'folder')
    }
    this.settings.set(settings, author)
  }

  stop(): Promise<void> {
    this.#stopping.abort()
    return this.#turns.take('routine', () => Promise.resolve())
  }

  raiseAlarms(): void {
    const { platform, alarms, messages } = this.#needs
    const page = '/station/backups'
    const { bavail, bsize } = statfsSync(platform.folder)
    const megabytes = Math.floor((bavail * bsize) / MEGABYTE)
    const inForce = platform.journal.entries(platform.journal.stationId, stationRestored).at(-1)?.body.inForce ?? []
    const unsent =
      inForce.length === 0 ? [] : messages.latestOfEach(platform.clock.now()).filter(({ id }) => inForce.includes(id))
    const cause = this.#failure?.cause ?? this.#flaw
    const conditions: (AlarmCondition | false | undefined)[] = [
      cause && { key: 'backup', priority: 'medium', message: { code: 'alarm.backup' }, cause, page },
      this.#isDamaged && { key: 'damaged', priority: 'high', message: { code: 'alarm.damaged' }, page },
      megabytes < LEAST_FREE_MB && {
        key: 'disk',
        priority: 'high',
        message: { code: 'alarm.disk', params: { megabytes } },
        page,
      },
      ...unsent.map(({ id, exercise, summary }): AlarmCondition => ({
        ...{ key: `restored ${id}`, priority: exercise ? 'low' : 'high', page: `/alerts/${id}` },
        message: { code: 'alarm.restoredAlert', params: { event: summary.event } },
      })),
    ]
    alarms.reconcile(
      'backups',
      conditions.filter((condition) => condition !== false && condition !== undefined),
    )
  }

  /** Several stations may share a folder, and none may rotate another's out. Nor a restored one those from before. */
  get #stem(): string {
    return `${this.#needs.profile.get().prefix}-`
  }

  async #own(): Promise<Listed[]> {
    return (await this.list()).filter(({ file }) => file.startsWith(this.#stem))
  }

  #run(job: BackupJob): Promise<Manifest> {
    return runWorker(import.meta.url, 'backup', job, this.#stopping.signal, LONGEST_MS)
  }
}

export function flawOf({ isJournalIntact, damagedFiles }: Manifest): Message | undefined {
  if (!isJournalIntact) return { code: 'backup.brokenJournal' }
  return damagedFiles > 0 ? { code: 'backup.damagedFiles', params: { total: damagedFiles } } : undefined
}

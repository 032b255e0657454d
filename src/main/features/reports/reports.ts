import { mkdir, open, rm, type FileHandle } from 'node:fs/promises'
import { join } from 'node:path'
import { v7 as uuid } from 'uuid'
import { may, type Account } from '../../../shared/accounts.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { StationProfile } from '../../../shared/profile.ts'
import type { Report } from '../../../shared/reports/document.ts'
import { listingOf, type Format, type ReportRequest } from '../../../shared/reports/request.ts'
import { firstBytes, imageType, type Download, type Files, type Upload } from '../../platform/files.ts'
import { Turns } from '../../platform/links/turns.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Profile } from '../profile/index.ts'
import type { ReportJob } from './report.worker.ts'

interface Needs {
  platform: Platform
  files: Files
  profile: Profile
}

/** Reads a snapshot in a worker. A report that went to a file comes back with its heading alone. */
export async function runReport(job: ReportJob, signal?: AbortSignal): Promise<Report> {
  try {
    return await runWorker(import.meta.url, 'report', job, signal)
  } catch (error) {
    throw error instanceof Refusal && error.reason.code === 'file.tooDemanding'
      ? new Refusal('report.tooDemanding')
      : error
  }
}

export class Reports {
  readonly #needs: Needs
  // One at a time of each, so that alerts always have a processor, and a long PDF does not hold up the screens.
  readonly #turns = { screen: new Turns(), file: new Turns() }

  constructor(needs: Needs) {
    this.#needs = needs
  }

  show(user: Account, request: ReportRequest, signal?: AbortSignal): Promise<Report> {
    const job = this.#job(user, request)
    return this.#turns.screen.take('routine', () => runReport(job, signal))
  }

  /** The file is gone once the handle is closed. It waits among the uploads, which a restart clears. */
  async write(user: Account, request: ReportRequest, format: Format, signal: AbortSignal): Promise<FileHandle> {
    const job = this.#job(user, request)
    const folder = join(job.folder, 'uploads')
    const path = join(folder, uuid())
    await mkdir(folder, { recursive: true })
    try {
      await this.#turns.file.take('routine', () => runReport({ ...job, file: { format, path } }, signal))
      return await open(path)
    } finally {
      await rm(path, { force: true })
    }
  }

  /** With no `logo`, the present one stays; null removes it. */
  async setLetterhead(
    user: Account,
    fields: Omit<StationProfile['letterhead'], 'logo'>,
    upload: Upload | null | undefined,
  ): Promise<void> {
    const { profile } = this.#needs
    const logo = upload ? await this.#keepLogo(upload) : upload === null ? null : profile.get().letterhead.logo
    profile.change({ letterhead: { ...fields, logo } }, { actor: user.id })
  }

  logo(): Download {
    const { logo } = this.#needs.profile.get().letterhead
    if (!logo) throw new Refusal('record.missing')
    return { path: this.#needs.files.pathOf(logo.sha256), name: 'logo', mediaType: logo.mediaType }
  }

  async #keepLogo(upload: Upload): Promise<{ sha256: string; mediaType: string }> {
    const mediaType = imageType(await firstBytes(upload.path, 12))
    if (mediaType !== 'image/png' && mediaType !== 'image/jpeg') throw new Refusal('report.badLogo')
    await runWorker(import.meta.url, 'try-logo', { path: upload.path, mediaType }).catch((error: unknown) => {
      const isLarge = error instanceof Refusal && error.reason.code === 'report.largeLogo'
      throw isLarge ? error : new Refusal('report.badLogo')
    })
    await this.#needs.files.keep(upload)
    return { sha256: upload.sha256, mediaType }
  }

  #job(user: Account, request: ReportRequest): ReportJob {
    const { folder, clock } = this.#needs.platform
    if (!may(user, listingOf(request.name).needs ?? 'reports.read')) throw new Refusal('access.denied')
    return { folder, request, jurisdiction: user.jurisdiction, now: clock.now() }
  }
}

import { dialog } from 'electron'
import { randomUUID } from 'node:crypto'
import { basename } from 'node:path'
import type { OpenedFile } from '../../shared/desktop.ts'
import { inLanguage, Refusal } from '../../shared/messages/index.ts'
import { readCapFile } from '../cap-file.ts'
import type { Voice } from './voice.ts'

/** Each becomes a draft, so a whole folder opened by mistake must not. */
const MOST_WAITING = 10

/** Files opened with the app, held until someone who is signed in imports them. The page can name no path. */
export class OpenedFiles {
  onChange: (() => void) | undefined
  readonly #voice: Voice
  readonly #waiting = new Map<string, OpenedFile>()
  #reading: Promise<void>

  /** Files can come before a dialog may be shown. */
  constructor(voice: Voice, ready: Promise<void>) {
    this.#voice = voice
    this.#reading = ready
  }

  get oldest(): OpenedFile | null {
    return this.#waiting.values().next().value ?? null
  }

  /** Read at once, since the stick or the mail attachment may be gone by the time someone signs in. */
  add(paths: string[]): void {
    this.#reading = this.#reading.then(() => this.#read(paths))
  }

  forget(id: unknown): void {
    for (const [path, file] of this.#waiting) if (file.id === id) this.#waiting.delete(path)
    this.onChange?.()
  }

  async #read(paths: string[]): Promise<void> {
    const problems: string[] = []
    // A second double-click on a file that is waiting makes no second draft.
    for (const path of new Set(paths).difference(this.#waiting)) {
      if (this.#waiting.size >= MOST_WAITING) {
        problems.push(`${path}: ${this.#voice.say('tooManyFiles', { most: MOST_WAITING })}`)
        break
      }
      try {
        const base64 = (await readCapFile(path)).toString('base64')
        this.#waiting.set(path, { id: randomUUID(), name: basename(path), base64 })
      } catch (error) {
        problems.push(`${path}: ${this.#explain(error)}`)
      }
    }
    this.onChange?.()
    // Not `showErrorBox`, which would hold up the station in this process until someone closed it.
    if (problems.length > 0)
      void dialog.showMessageBox({ type: 'error', message: this.#voice.say('cannotOpen'), detail: problems.join('\n') })
  }

  #explain(error: unknown): string {
    if (error instanceof Refusal) return inLanguage(error.reason, this.#voice.language)
    const { code = String(error) } = error as NodeJS.ErrnoException
    return code === 'ENOENT' ? this.#voice.say('noSuchFile') : this.#voice.say('unreadableFile', { code })
  }
}

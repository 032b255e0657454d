import { open, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { CapturedLine } from '../../../shared/outputs.ts'
import { DAY, SECOND } from '../../../shared/time.ts'
import type { Clock } from '../clock.ts'
import { RotatingFile } from '../rotating-file.ts'

/** A busy terminal writes about 20 MB a day. Only a runaway device reaches this, and it must not fill the disk. */
const MAX_DAY_BYTES = 100 * 1024 * 1024
const LONGEST_LINE = 4096
const BLOCK_BYTES = 256 * 1024
const STORED_LINE = /^(\d{4}-\S+Z) ([<>*]) (".*")$/

const dayOf = (instant: number): string => new Date(instant).toISOString().slice(0, 10)

/** A link's traffic, line by line, in a file per UTC day. Each line is written at once, so a crash keeps what led to it. */
export class Capture {
  readonly #clock: Clock
  readonly #folder: string
  #file: { day: string; writer: RotatingFile } | undefined
  #unfinished = ''
  #cancelFlush = (): void => undefined

  constructor(clock: Clock, stationFolder: string, name: string) {
    this.#clock = clock
    this.#folder = join(stationFolder, 'captures', name)
  }

  received(text: string): void {
    const lines = (this.#unfinished + text).split(/[\r\n]/)
    this.#unfinished = lines.pop() ?? ''
    for (const line of lines) this.#write('<', line)
    this.#cancelFlush()
    if (this.#unfinished.length > LONGEST_LINE) this.#flush()
    else if (this.#unfinished) this.#cancelFlush = this.#clock.after(SECOND, () => this.#flush())
  }

  sent(text: string): void {
    for (const line of text.split(/[\r\n]/)) this.#write('>', line)
  }

  note(event: string): void {
    this.#flush()
    this.#write('*', event)
  }

  close(): void {
    this.#flush()
    this.#file?.writer.close()
  }

  #flush(): void {
    this.#cancelFlush()
    this.#write('<', this.#unfinished)
    this.#unfinished = ''
  }

  #write(direction: CapturedLine['direction'], text: string): void {
    if (text === '') return
    const time = new Date(this.#clock.now()).toISOString()
    const day = time.slice(0, 10)
    if (this.#file?.day !== day) {
      this.#file?.writer.close()
      this.#file = { day, writer: new RotatingFile(join(this.#folder, `${day}.log`), MAX_DAY_BYTES) }
    }
    this.#file.writer.write(`${time} ${direction} ${JSON.stringify(text)}\n`)
  }
}

/** Undefined for a line that is not ours, or that a power cut left unfinished. */
export function readCapturedLine(stored: string): CapturedLine | undefined {
  const [, time = '', direction, text] = STORED_LINE.exec(stored) ?? []
  try {
    return text === undefined
      ? undefined
      : { at: Date.parse(time), direction: direction as CapturedLine['direction'], text: JSON.parse(text) as string }
  } catch {
    return undefined
  }
}

/** The latest lines that hold the search, as text or as the hex digits of that text, newest first. */
export async function searchCapture(
  stationFolder: string,
  name: string,
  { search, until, limit }: { search: string; until: number | null; limit: number },
  signal?: AbortSignal,
): Promise<CapturedLine[]> {
  const folder = join(stationFolder, 'captures', name)
  const inHex = [search, search.toUpperCase()].map((text) => Buffer.from(text, 'latin1').toString('hex'))
  const needles = [JSON.stringify(search).slice(1, -1).toLowerCase(), ...inHex]
  const isWanted = (text: string): boolean => needles.some((needle) => text.toLowerCase().includes(needle))
  // A day's older generation, NAME.log.1, is read after it.
  const files = (await readdir(folder).catch(() => []))
    .filter((file) => until === null || file.slice(0, 10) <= dayOf(until))
    .sort((a, b) => b.slice(0, 10).localeCompare(a.slice(0, 10)) || a.length - b.length)
  const found: CapturedLine[] = []
  for (const file of files)
    for await (const block of blocksFromEnd(join(folder, file))) {
      signal?.throwIfAborted()
      for (const stored of isWanted(block) ? block.split('\n').reverse() : []) {
        const line = isWanted(stored.slice(stored.indexOf('"'))) ? readCapturedLine(stored) : undefined
        if (line && line.at <= (until ?? Infinity) && found.push(line) === limit) return found
      }
    }
  return found
}

/** Whole lines, in blocks small enough never to hold up an alert. */
async function* blocksFromEnd(path: string): AsyncGenerator<string> {
  const file = await open(path).catch(() => undefined)
  if (!file) return
  try {
    for (let end = (await file.stat()).size; end > 0;) {
      const start = Math.max(0, end - BLOCK_BYTES)
      const { buffer } = await file.read(Buffer.alloc(end - start), 0, end - start, start)
      const firstWhole = start === 0 ? 0 : buffer.subarray(0, -1).indexOf('\n') + 1
      yield buffer.toString('utf8', firstWhole)
      end = start + firstWhole
    }
  } finally {
    await file.close()
  }
}

/** Deletes every link's days that ended more than this many days ago. */
export async function pruneCaptures(stationFolder: string, now: number, days: number): Promise<void> {
  const entries = await readdir(join(stationFolder, 'captures'), { recursive: true, withFileTypes: true }).catch(
    () => [],
  )
  for (const { name, parentPath } of entries)
    if (/^\d{4}-\d\d-\d\d\.log/.test(name) && name.slice(0, 10) < dayOf(now - days * DAY))
      await rm(join(parentPath, name), { force: true })
}

import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Refusal } from '../../../shared/messages/index.ts'
import { tuneTo } from './tune.ts'

export interface Extraction {
  files: { pid: number; path: string; bytes: number }[]
  /** Names that would have left the folder, or that no file system can hold. */
  refused: string[]
  /** PIDs whose newest carousel did not arrive whole. */
  incomplete: number[]
}

/** Writes the newest files of a stream's carousels under `folder`. Several carousels each get a folder named for their PID. */
export async function extractCarousel(file: string, folder: string, onlyPid?: number): Promise<Extraction> {
  const receiver = await tuneTo(file)
  const carousels = [...receiver.carousels].filter(([pid]) => onlyPid === undefined || pid === onlyPid)
  if (carousels.length === 0)
    throw onlyPid === undefined ? new Refusal('tv.noCarousel') : new Refusal('tv.noCarouselOnPid', { pid: onlyPid })

  const extraction: Extraction = { files: [], refused: [], incomplete: [] }
  for (const [pid, carousel] of carousels) {
    const { files, complete } = carousel.contents()
    if (!complete) extraction.incomplete.push(pid)
    for (const { path, content } of files) {
      if (path.length === 0 || !path.every(isPlainName)) {
        extraction.refused.push(path.join('/'))
        continue
      }
      const parts = carousels.length > 1 ? [`pid-${pid}`, ...path] : path
      const destination = join(folder, ...parts)
      await mkdir(dirname(destination), { recursive: true })
      await writeFile(destination, content)
      extraction.files.push({ pid, path: parts.join('/'), bytes: content.length })
    }
  }
  return extraction
}

/** One name inside a folder, on every system: no separators, no dots alone, none of Windows' devices. */
function isPlainName(name: string): boolean {
  return !/[/\\:*?"<>|\p{Cc}]|^[. ]*$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu.test(name)
}

import { closeSync, openSync, readSync } from 'node:fs'
import type { Clip } from '../../../../protocols/isdb/programme.ts'

export interface ClipFile {
  path: string
  durationMs: number
}

export type OpenClip = Clip & { close: () => void }

/** A clip that cannot be read any more plays as nothing, and the stream goes on without it. */
export function openClip({ path, durationMs }: ClipFile): OpenClip {
  let file: number | undefined = openSync(path, 'r')
  return {
    durationMs,
    read(into, offset) {
      try {
        return file === undefined ? 0 : readSync(file, into, 0, into.length, offset)
      } catch {
        return 0
      }
    },
    close() {
      if (file !== undefined) closeSync(file)
      file = undefined
    },
  }
}

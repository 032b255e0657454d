import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { DATABASE_NAME } from '../../platform/store/store.ts'

/** Where a backup is unpacked before it takes the station's place. */
export const stagingOf = (folder: string): string => join(folder, 'restoring')

const markOf = (folder: string): string => join(stagingOf(folder), 'ready')

/** From here on the restore is certain: a crash leaves it for the next start to finish. Returns where the present database will be kept. */
export function commitRestore(folder: string, at: number): string {
  const name = new Date(at).toISOString().replace(/[-:.]/g, '')
  writeFileSync(`${markOf(folder)}.partial`, name, { flush: true })
  renameSync(`${markOf(folder)}.partial`, markOf(folder))
  return join(folder, 'replaced', name)
}

export function isRestoring(folder: string): boolean {
  return existsSync(markOf(folder))
}

/** With the folder locked. Every step can be repeated. Attachments are only added, so the replaced database keeps its own. */
export function finishRestore(folder: string): void {
  const staging = stagingOf(folder)
  const kept = join(folder, 'replaced', readFileSync(markOf(folder), 'utf8'))
  if (existsSync(join(staging, DATABASE_NAME))) {
    mkdirSync(join(folder, 'files'), { recursive: true })
    for (const file of readdirSync(join(staging, 'files')))
      renameSync(join(staging, 'files', file), join(folder, 'files', file))
    for (const name of ['', '-wal', '-shm']
      .map((ending) => DATABASE_NAME + ending)
      .filter((each) => existsSync(join(folder, each)))) {
      mkdirSync(kept, { recursive: true })
      renameSync(join(folder, name), join(kept, name))
    }
    renameSync(join(staging, DATABASE_NAME), join(folder, DATABASE_NAME))
  }
  rmSync(staging, { recursive: true })
}

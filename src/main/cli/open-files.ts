import { basename } from 'node:path'
import { onlyAlert, readFound } from '../../protocols/cap/read.ts'
import { readCapFile } from '../cap-file.ts'
import { BY_HAND } from '../features/inbox/index.ts'
import { explainingXml } from '../platform/xml-refusal.ts'
import type { Station } from '../station.ts'
import { aboutFile, explain, notice } from './output.ts'

interface CapFile {
  name: string
  bytes: Buffer
}

/** Refuses a bad file before anything has been started. */
export async function readCapFiles(paths: string[]): Promise<CapFile[]> {
  const files = []
  for (const path of paths) {
    const bytes = await aboutFile(path, () => readCapFile(path))
    await aboutFile(path, () => explainingXml(() => readFound(onlyAlert(bytes))))
    files.push({ name: basename(path), bytes })
  }
  return files
}

/**
 * A browser cannot be handed a file, so it goes to the inbox, from which a person may start a draft. A new station
 * takes it once it has been set up. Returns the console's page that shows it.
 */
export async function putInInbox({ services }: Station, files: CapFile[]): Promise<string> {
  const { inbox, profile, platform } = services
  const keep = async (): Promise<string> => {
    const read = await inbox.read(files.map(({ bytes }) => bytes))
    const kept = []
    for (const [index, file] of read.entries())
      kept.push(...(await inbox.keep(file, files[index]?.name ?? '', BY_HAND)))
    notice(
      `In the inbox: ${files.map(({ name }) => name).join(', ')}. Nothing is sent until it is relayed and approved.`,
    )
    return kept.length === 1 ? `/inbox/${kept[0]?.id ?? ''}` : '/inbox'
  }
  const report = (error: unknown): string => {
    notice(`atalaya: nothing was put in the inbox: ${explain(error)}`)
    return '/inbox'
  }
  if (profile.find()) return keep().catch(report)
  const stopListening = platform.changes.listen(() => {
    if (!profile.find()) return
    stopListening()
    keep().catch(report)
  })
  return '/inbox'
}

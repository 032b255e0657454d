import type { Command } from 'commander'
import { existsSync, mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Manifest } from '../../shared/backups.ts'
import { inEnglish } from '../../shared/messages/index.ts'
import {
  finishRestore,
  flawOf,
  isRestoring,
  manifestOf,
  readableManifest,
  stagingOf,
  unpackBackup,
  writeBackup,
} from '../features/backups/index.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { dataFolder } from '../platform/paths.ts'
import { lockFolder } from '../platform/store/lock.ts'
import { readStore } from '../platform/store/store.ts'
import { putInPlace } from '../restore.ts'
import { MIGRATIONS } from '../migrations.ts'
import { aboutFile, EXIT, notice, printResult, withExample, type GlobalOptions } from './output.ts'

export function addBackup(program: Command): void {
  const backup = withExample(program.command('backup'), 'atalaya backup --out monday.atalaya-backup')
    .description('write a verified copy of the station, with attachments and keys; it may be running')
    .requiredOption('--out <file>', 'where to write it')
    .option('--json', 'print {out, at, entries, files}')
    .action(() => {
      const options = backup.optsWithGlobals<GlobalOptions & { out: string }>()
      const [folder, out] = [dataFolder(options.data, options.demo), resolve(options.out)]
      readStore(folder, MIGRATIONS, () => undefined)
      if (existsSync(out) && !readableManifest(out))
        throw new Error(`${options.out}: it exists and is not a backup. Give --out another name.`)
      report(
        options,
        writeBackup(folder, out, Date.now()),
        { out },
        `Written to ${out}. It holds the station's keys: keep it safe.`,
      )
    })

  const restore = withExample(program.command('restore <file>'), 'atalaya restore monday.atalaya-backup')
    .description('put a backup in place of a stopped station, or in an empty folder; what it replaces is kept')
    .option('--json', 'print {folder, replaced, at, entries, files}')
    .action(async (file: string) => {
      const options = restore.optsWithGlobals<GlobalOptions>()
      const folder = dataFolder(options.data, options.demo)
      await aboutFile(file, () => manifestOf(file))
      mkdirSync(folder, { recursive: true, mode: 0o700 })
      const unlock = lockFolder(folder)
      try {
        if (isRestoring(folder)) finishRestore(folder)
        const manifest = await aboutFile(file, () => unpackBackup(file, stagingOf(folder), MIGRATIONS.length))
        const { kept, mode } = putInPlace(folder, manifest, { actor: FOLDER_OWNER })
        const replaced = existsSync(kept) ? kept : null
        report(
          options,
          manifest,
          { folder, replaced },
          `Restored to ${folder}.${replaced ? ` What it replaced is in ${replaced}.` : ''}`,
        )
        if (mode === 'exercise') notice('Note: it is in exercise mode, as it was when the backup was taken.')
      } finally {
        unlock()
      }
    })
}

function report(options: GlobalOptions, manifest: Manifest, where: object, last: string): void {
  const { name, entries, files } = manifest
  const [at, flaw] = [new Date(manifest.at).toISOString(), flawOf(manifest)]
  printResult(options, { ...where, at, entries, files }, [
    `${name} at ${at}: ${entries} journal entries, ${files} attachments.`,
    last,
  ])
  if (!flaw) return
  notice(inEnglish(flaw))
  process.exitCode = EXIT.problemsFound
}

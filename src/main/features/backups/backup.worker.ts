import { answer } from '../../platform/worker.ts'
import { checkBackup, unpackBackup, writeBackup } from './archive.ts'

export type BackupJob =
  | { kind: 'write'; folder: string; path: string; at: number }
  | { kind: 'check'; path: string }
  | { kind: 'unpack'; folder: string; path: string; knownFormat: number }

await answer((job: BackupJob) => {
  if (job.kind === 'write') return writeBackup(job.folder, job.path, job.at)
  return job.kind === 'check' ? checkBackup(job.path) : unpackBackup(job.path, job.folder, job.knownFormat)
})

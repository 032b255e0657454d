export { manifestOf, readableManifest, unpackBackup, writeBackup } from './archive.ts'
export { Backups, flawOf, stationRestored } from './backups.ts'
export { backupsRouter } from './router.ts'
export { commitRestore, finishRestore, isRestoring, stagingOf } from './swap.ts'

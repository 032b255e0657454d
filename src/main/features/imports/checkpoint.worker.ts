import { setTimeout as sleep } from 'node:timers/promises'
import { openForCheckpoints } from '../../platform/store/store.ts'
import { answer } from '../../platform/worker.ts'

const REST_MS = 50

// Copying the write-ahead log into the database is a fifth of an import's work, and the only part that waits for the disk.
await answer(async ({ folder, isDone }: { folder: string; isDone: Int32Array }) => {
  const store = openForCheckpoints(folder)
  try {
    while (Atomics.load(isDone, 0) === 0) {
      store.get('PRAGMA wal_checkpoint(PASSIVE)')
      await sleep(REST_MS)
    }
  } finally {
    store.close()
  }
})

import { randomBytes } from 'node:crypto'
import { v7 as uuid } from 'uuid'

let pool = Buffer.alloc(0)
let used = 0

/** A UUIDv7 for when there are a million to make: asking the system for each one's random bytes costs more than the rest. */
export function bulkId(): string {
  if (used === pool.length) [pool, used] = [randomBytes(16 * 4096), 0]
  return uuid({ random: pool.subarray(used, (used += 16)) })
}

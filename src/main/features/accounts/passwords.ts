import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import { Turns } from '../../platform/links/turns.ts'

/** One of OWASP's equivalent scrypt settings: 32 MB, three times over. Each hash records its own. */
const COST = { N: 2 ** 15, r: 8, p: 3 }
const KEY_BYTES = 32

// Hashing shares Node's four threads with file writes. One at a time leaves the others free for an alert.
const hashing = new Turns()

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16)
  return written(salt, await derive(password, salt, COST))
}

/** For an account that nobody is to sign in to. */
export function unknownPasswordHash(): string {
  return written(randomBytes(16), randomBytes(KEY_BYTES))
}

function written(salt: Buffer, key: Buffer): string {
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join(':')
}

/** With no hash it still takes as long, so that timing does not tell which user names exist. */
export async function passwordMatches(password: string, hash: string | undefined): Promise<boolean> {
  if (hash === undefined) return hashPassword(password).then(() => false)
  const [, N, r, p, salt = '', key = ''] = hash.split(':')
  const derived = await derive(password, Buffer.from(salt, 'base64'), { N: Number(N), r: Number(r), p: Number(p) })
  return timingSafeEqual(derived, Buffer.from(key, 'base64'))
}

function derive(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r }
  return hashing.take(
    'routine',
    () =>
      new Promise((resolve, reject) => {
        scrypt(password.normalize('NFC'), salt, KEY_BYTES, options, (error, key) =>
          error ? reject(error) : resolve(key),
        )
      }),
  )
}

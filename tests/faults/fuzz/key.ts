import { checkPrimeSync, createPrivateKey, hash } from 'node:crypto'

const EXPONENT = 65_537n

function primeFrom(word: string) {
  let candidate = BigInt(`0xf${(hash('sha512', word) + hash('sha512', `${word}2`)).slice(1)}`) | 1n
  while (candidate % EXPONENT === 1n || !checkPrimeSync(candidate, { checks: 1 })) candidate += 2n
  return candidate
}

function inverse(value: bigint, modulus: bigint): bigint {
  return value === 1n ? 1n : modulus - (inverse(modulus % value, value) * modulus - 1n) / value
}

/** The same RSA key at every run, so that a seed names the same cases. */
export function fixedKey() {
  const [p, q] = [primeFrom('p'), primeFrom('q')]
  const d = inverse(EXPONENT, (p - 1n) * (q - 1n))
  const parts = { n: p * q, e: EXPONENT, d, p, q, dp: d % (p - 1n), dq: d % (q - 1n), qi: inverse(q % p, p) }
  const encoded = Object.entries(parts).map(([name, value]) => {
    const digits = value.toString(16)
    return [name, Buffer.from(digits.length % 2 ? `0${digits}` : digits, 'hex').toString('base64url')] as const
  })
  return createPrivateKey({ format: 'jwk', key: { kty: 'RSA', ...Object.fromEntries(encoded) } })
}

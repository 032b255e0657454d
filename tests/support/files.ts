import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { resourcePath } from '../../src/main/platform/paths.ts'

export const EXAMPLE_PATH = resourcePath('examples', 'tsunami-manabi.xml')
export const EXAMPLE = readFileSync(EXAMPLE_PATH, 'utf8')
/** The example as an agency would send it. */
export const ACTUAL_EXAMPLE = EXAMPLE.replace('>Exercise<', '>Actual<')

/** Removed when the test ends. A concurrent test passes its own hook. */
export function scratchFolder(whenFinished = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), 'atalaya-test-'))
  whenFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }))
  return folder
}

export function scratchFile(name: string, content: string | Uint8Array) {
  const path = join(scratchFolder(), name)
  writeFileSync(path, content)
  return path
}

export function readTsv(path: string) {
  const [header = [], ...rows] = readFileSync(path, 'utf8')
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.split('\t'))
  return rows.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index] ?? ''])))
}

export function hex(text: string) {
  return Buffer.from(text.replace(/\s/g, ''), 'hex')
}

/** The bytes in pieces of one size. */
export function cut(bytes: Buffer, size: number) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  )
}

export function present<Value>(value: Value | null | undefined) {
  if (value === null || value === undefined) throw new Error('Expected a value')
  return value
}

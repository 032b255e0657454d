import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { expect, it, vi } from 'vitest'
import { scratchFile, scratchFolder } from '../../../tests/support/files.ts'
import { Files, type Upload } from './files.ts'
import type { Platform } from './platform.ts'

// As Windows answers when the destination is open.
vi.mock(import('node:fs/promises'), async (original) => ({
  ...(await original()),
  rename: () => Promise.reject(Object.assign(new Error('EPERM'), { code: 'EPERM' })),
}))

it('takes a refused rename as done only when the same file is already kept', async () => {
  const platform: Pick<Platform, 'folder' | 'repeat'> = { folder: scratchFolder(), repeat: () => undefined }
  const files = new Files(platform as Platform)
  const upload = { id: 'id', path: scratchFile('foto.jpg', 'foto'), sha256: 'a'.repeat(64) } as Upload
  await expect(files.keep(upload)).rejects.toThrow('EPERM')

  mkdirSync(dirname(files.pathOf(upload.sha256)), { recursive: true })
  writeFileSync(files.pathOf(upload.sha256), 'foto')
  await files.keep(upload)
  expect(existsSync(upload.path)).toBe(false)
})

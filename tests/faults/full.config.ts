import { defineConfig } from 'vitest/config'
import usual from '../../vitest.config.ts'

/** Faults that are tested beside their feature, or against another program. Each file is run whole. */
const ELSEWHERE = [
  'src/main/platform/{outbox/outbox,journal/journal,store/store}.test.ts',
  'src/main/features/radio/{terminal,sending}.test.ts',
  'src/main/features/{sirens/sirens,sources/sources,routing/routing,mail/bridge,television/outputs}.test.ts',
  'tests/interop/{hub,modem,outbound}.test.ts',
  'tests/e2e/backup.test.ts',
]

const { projects, ...test } = usual.test ?? {}

export default defineConfig({
  test: {
    ...test,
    include: ['tests/faults/*.test.ts', ...ELSEWHERE],
    env: { ...test.env, FAULTS: 'full' },
    maxWorkers: 2,
    // It prints each test's counts.
    reporters: ['verbose'],
  },
})

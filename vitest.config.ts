import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const WORKERS = Math.max(2, availableParallelism() - 1)
const HEAVY = ['tests/e2e/*.test.ts', 'tests/interop/{drill,modem}.test.ts', 'tests/packages/opened-file.test.ts']
/** These replace a module with `vi.mock`, and so need modules of their own. */
const MOCKING = [
  'src/main/{desktop/desktop,features/lan/names,platform/files}.test.ts',
  'tests/packages/doctor.test.ts',
]
/** npm fetches dependencies for these, so they are no part of `npm test`, which needs no network. */
const PACKAGES = ['tests/packages/{install,builder}.test.ts']

/** A long file that started last would leave the other cores idle. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) =>
      [/screens|drill/, /\/e2e\//, /\/(interop|faults)\//, /./].findIndex((pattern) => pattern.test(moduleId))
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b))
  }
}

export default defineConfig({
  test: {
    projects: [
      // Browsers and whole commands keep a core busy. The others wait much of the time for their devices.
      { extends: true, test: { name: 'heavy', include: HEAVY, maxWorkers: WORKERS, sequence: { groupOrder: 0 } } },
      {
        extends: true,
        test: {
          name: 'light',
          include: ['{src,tests}/**/*.test.ts'],
          exclude: [...HEAVY, ...MOCKING, ...PACKAGES],
          maxWorkers: WORKERS + 1,
          sequence: { groupOrder: 1 },
        },
      },
      { extends: true, test: { name: 'mocking', include: MOCKING, isolate: true, sequence: { groupOrder: 2 } } },
      { extends: true, test: { name: 'packages', include: PACKAGES, maxWorkers: 1, sequence: { groupOrder: 3 } } },
    ],
    // Loading the station afresh for each file would take longer than most files' tests.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    globalSetup: ['tests/support/report-missing.ts'],
    setupFiles: ['tests/support/seed.ts'],
    // Every worker thread and command that a test starts would compile the same modules again.
    env: { NODE_COMPILE_CACHE: join(import.meta.dirname, 'node_modules', '.cache', 'compiled') },
    sequence: { sequencer: SlowestFirst },
    testTimeout: 90_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
})

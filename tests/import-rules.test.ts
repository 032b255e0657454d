import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { PACKAGE_ROOT } from '../src/main/platform/paths.ts'
import { scratchFolder } from './support/files.ts'
import { run } from './support/processes.ts'

const CASES: [folder: string, source: string, isAllowed: boolean][] = [
  ['src/protocols/cap', 'node:fs', false],
  ['src/protocols/cap', '../../shared/text.ts', false],
  ['src/shared', '../main/platform/clock.ts', false],
  ['src/main/platform', '../features/alerts/index.ts', false],
  ['src/main/features/alerts', '../accounts/index.ts', true],
  ['src/main/features/alerts', '../accounts/accounts.ts', false],
  ['src/main/features/accounts', '../alerts/index.ts', false],
  ['src/main/features/alerts', '../../api/router.ts', false],
  ['src/main/features/damage/import', '../records.ts', true],
  ['src/main/features/damage/import', '../../areas/areas.ts', false],
  ['src/main/features/damage/import', '../../reports/index.ts', false],
  ['src/main/api', '../station.ts', false],
  ['src/main/cli', 'electron', false],
  ['src/main/desktop', 'electron', true],
  ['src/renderer/app', '../../main/api/router.ts', false],
  ['src/renderer/app', '../../shared/text.ts', true],
  ['src/protocols/cap', 'node:fs/promises', false],
  ['src/protocols/cap', 'node:zlib', true],
  ['src/main/api', '../features/alerts/index.ts', true],
  ['src/main/api', '../features/alerts/drafts.ts', false],
  ['src/main', './features/damage/import/plan.ts', false],
  ['src/main/features/damage/import', '../../areas/index.ts', true],
  ['src/main/features/damage/import', '../../../platform/clock.ts', true],
  ['src/main/features/unlisted', './own.ts', false],
  ['src/renderer/features/alerts', '../../../main/platform/clock.ts', false],
  ['src/renderer/app', '../../preload/index.ts', false],
  ['src/main', '../renderer/features/alerts/index.ts', false],
]

it('the linter refuses the imports that point up or into a feature, and no others', async () => {
  const root = scratchFolder()
  copyFileSync(join(PACKAGE_ROOT, 'oxlint.config.ts'), join(root, 'oxlint.config.ts'))
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(root, 'node_modules'), 'junction')
  const files = CASES.map(([folder, source], index) => {
    const file = `${folder}/case${index}.ts`
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), `export { thing } from '${source}'\n`)
    return file
  })
  const linter = join(PACKAGE_ROOT, 'node_modules', 'oxlint', 'bin', 'oxlint')
  const { stdout } = await run(process.execPath, [linter, '--format=json', 'src'], {}, root)
  const { diagnostics } = JSON.parse(stdout) as { diagnostics: { filename: string; code: string }[] }
  expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(['eslint(no-restricted-imports)']))
  const refused = diagnostics.map(({ filename }) => filename.replaceAll('\\', '/'))
  const refusals = files.map((file) => refused.filter((name) => name === file).length)
  expect(CASES.map(([folder, source], index) => [folder, source, refusals[index]])).toEqual(
    CASES.map(([folder, source, isAllowed]) => [folder, source, isAllowed ? 0 : 1]),
  )
})

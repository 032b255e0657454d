import { ESLint } from 'eslint'
import { expect, it } from 'vitest'
import tseslint from 'typescript-eslint'

const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked })

it.each([
  ['src/protocols/cap/x.ts', 'node:fs', false],
  ['src/protocols/cap/x.ts', '../../shared/text.ts', false],
  ['src/shared/x.ts', '../main/platform/clock.ts', false],
  ['src/main/platform/x.ts', '../features/alerts/index.ts', false],
  ['src/main/features/alerts/x.ts', '../accounts/index.ts', true],
  ['src/main/features/alerts/x.ts', '../accounts/accounts.ts', false],
  ['src/main/features/accounts/x.ts', '../alerts/index.ts', false],
  ['src/main/features/alerts/x.ts', '../../api/router.ts', false],
  ['src/main/features/damage/import/x.ts', '../records.ts', true],
  ['src/main/features/damage/import/x.ts', '../../areas/areas.ts', false],
  ['src/main/features/damage/import/x.ts', '../../reports/index.ts', false],
  ['src/main/api/x.ts', '../station.ts', false],
  ['src/main/cli/x.ts', 'electron', false],
  ['src/main/desktop/x.ts', 'electron', true],
  ['src/renderer/app/x.ts', '../../main/api/router.ts', false],
  ['src/renderer/app/x.ts', '../../shared/text.ts', true],
])('%s importing %s: allowed is %s', async (filePath, source, allowed) => {
  const [result] = await eslint.lintText(`export { thing } from '${source}'\n`, { filePath })
  expect(result?.messages.map(({ ruleId }) => ruleId)).toEqual(
    allowed ? [] : ['@typescript-eslint/no-restricted-imports'],
  )
})

import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import reactHooks from 'eslint-plugin-react-hooks'
import tseslint from 'typescript-eslint'

// A feature may use only the features before it, which rules out circles.
const FEATURES = [
  'profile',
  'areas',
  'accounts',
  'audit',
  'alarms',
  'lan',
  'equipment',
  'signatures',
  'alerts',
  'radio',
  'sirens',
  'feed',
  'webhook',
  'mqtt',
  'mail',
  'sources',
  'inbox',
  'modem',
  'television',
  'hazards',
  'routing',
  'buoys',
  'tsunami',
  'directory',
  'incidents',
  'dispatch',
  'damage',
  'shelters',
  'coverage',
  'imports',
  'reports',
  'backups',
  'sync',
  'shifts',
  'drills',
]

/** @typedef {{ regex: string, message: string, allowTypeImports?: boolean }} Ban */

/** @type {(names: string[]) => Ban} */
const above = (names) => ({
  regex: `^\\.\\.?/(.*/)?(${names.join('|')})(/|\\.ts$)`,
  message: 'Imports point down: hosts -> api -> features -> platform -> shared -> protocols.',
})
const HOSTS = [
  'cli',
  'desktop',
  'demo',
  'drill',
  'simulators',
  'station',
  'wiring',
  'doctor',
  'launch',
  'restore',
  'renderer',
  'preload',
]
const electron = { regex: '^electron($|/)', message: 'Only main/index.ts, main/desktop and preload import electron.' }
const featureInternals = {
  regex: '(^|/)features/[^/]+/(?!index\\.ts$)',
  message: 'Use a feature through its index.ts.',
}

/** @type {(files: string[], patterns: Ban[]) => import('eslint').Linter.Config} */
const forbid = (files, patterns) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

export default defineConfig(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off',
      // A third of the linter's time, and the compiler allows no enum here.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'scripts/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // A router's type is the API's contract, and tRPC infers it.
    files: ['src/main/**/*router.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  // AssemblyScript's own compiler checks its types, which differ from TypeScript's.
  { files: ['**/assembly/*.ts'], extends: [tseslint.configs.disableTypeChecked] },
  {
    files: ['src/renderer/**'],
    plugins: { 'react-hooks': { rules: reactHooks.rules } },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid(
    ['src/protocols/**'],
    [
      electron,
      above(['shared', 'main', 'renderer', 'preload']),
      { regex: '^(node:(?!crypto$|zlib$)|better-sqlite3|serialport)', message: 'Protocols do no I/O.' },
    ],
  ),
  forbid(
    ['src/shared/**'],
    [
      electron,
      above(['main', 'renderer', 'preload']),
      { regex: '^node:', message: 'The renderer runs shared code too.' },
    ],
  ),
  forbid(['src/main/**'], [electron, featureInternals, above(['renderer'])]),
  forbid(['src/main/index.ts', 'src/main/desktop/**'], [featureInternals, above(['renderer'])]),
  forbid(['src/main/api/**'], [electron, featureInternals, above(HOSTS)]),
  forbid(['src/main/platform/**'], [electron, above([...HOSTS, 'api', 'features'])]),
  forbid(['src/main/simulators/**'], [electron, above(['cli', 'desktop', 'station', 'api', 'features', 'renderer'])]),
  forbid(['src/main/features/**'], [{ regex: '.', message: 'Add this feature to FEATURES in eslint.config.js.' }]),
  // From a feature's own subfolder, the other features are one step further up.
  FEATURES.flatMap((feature, position) =>
    Object.entries({ '*': '\\.\\./', '*/*': '\\.\\./\\.\\./' }).map(([files, up]) =>
      forbid(
        [`src/main/features/${feature}/${files}.ts`],
        [
          electron,
          above([...HOSTS, 'api']),
          {
            regex: `^${up}(?!\\.\\./|(${FEATURES.slice(0, position).join('|')})/index\\.ts$)`,
            message: 'A feature uses only earlier features (see FEATURES), through their index.ts.',
          },
        ],
      ),
    ),
  ),
  forbid(
    ['src/renderer/**'],
    [
      electron,
      { regex: '^node:', message: 'The renderer has no Node.' },
      { regex: '/(preload/|main/(?!api/router\\.ts$))', message: "The renderer sees only the API's type." },
      { regex: '/main/api/router\\.ts$', allowTypeImports: true, message: "The renderer sees only the API's type." },
    ],
  ),
)

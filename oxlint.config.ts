import { defineConfig, type OxlintOverride } from 'oxlint'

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

// With Oxlint's own "correctness", these make ESLint's recommended set and typescript-eslint's strict, typed one.
const JAVASCRIPT_RULES = `
  eqeqeq no-array-constructor no-case-declarations no-empty no-fallthrough no-prototype-builtins no-regex-spaces
  no-unexpected-multiline no-useless-assignment no-useless-constructor no-var prefer-const prefer-rest-params
  prefer-spread preserve-caught-error`
const TYPESCRIPT_RULES = `
  no-dynamic-delete no-empty-object-type no-explicit-any no-extraneous-class
  no-generated-empty-object-type no-invalid-void-type no-misused-promises no-mixed-enums no-namespace
  no-non-null-asserted-nullish-coalescing no-non-null-assertion no-require-imports
  no-unnecessary-boolean-literal-compare no-unnecessary-condition no-unnecessary-template-expression
  no-unnecessary-type-arguments no-unnecessary-type-assertion no-unnecessary-type-constraint
  no-unnecessary-type-conversion no-unnecessary-type-parameters no-unsafe-argument no-unsafe-assignment no-unsafe-call
  no-unsafe-class-instance-assignment no-unsafe-enum-comparison no-unsafe-function-type no-unsafe-member-access
  no-unsafe-return only-throw-error prefer-literal-enum-member prefer-promise-reject-errors
  prefer-reduce-type-parameter prefer-return-this-type related-getter-setter-pairs require-await unified-signatures
  use-unknown-in-catch-callback-variable`

type Ban = ({ regex: string } | { group: string[] }) & { message: string; allowTypeImports?: boolean }

const errors = (prefix: string, names: string): Record<string, 'error'> =>
  Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [prefix + name, 'error']),
  )

const above = (names: string[]): Ban => ({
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
  'hosting',
  'restore',
  'renderer',
  'preload',
]
const electron = { regex: '^electron($|/)', message: 'Only main/index.ts, main/desktop and preload import electron.' }
const featureInternals = {
  group: ['**/features/*/**', '!**/features/*/index.ts'],
  message: 'Use a feature through its index.ts.',
}

/** A group goes last, because its exception ends the search. */
const forbid = (files: string[], patterns: Ban[]): OxlintOverride => ({
  files,
  excludeFiles: ['**/*.test.ts'],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

export default defineConfig({
  ignorePatterns: ['out', 'dist'],
  plugins: ['typescript', 'react'],
  categories: { correctness: 'error' },
  rules: {
    ...errors('', JAVASCRIPT_RULES),
    ...errors('typescript/', TYPESCRIPT_RULES),
    // These serve the React Compiler, which the console does not use.
    'react/immutability': 'off',
    'react/incompatible-library': 'off',
    'react/preserve-manual-memoization': 'off',
    // It takes pdfmake's `bold` for the method that strings have.
    'typescript/no-deprecated': ['error', { allow: [{ from: 'lib', name: 'bold' }] }],
    'no-unused-vars': ['error', { ignoreRestSiblings: true }],
    'typescript/ban-ts-comment': ['error', { minimumDescriptionLength: 10 }],
    'typescript/no-confusing-void-expression': [
      'error',
      { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
    ],
    'typescript/restrict-plus-operands': [
      'error',
      { allowAny: false, allowBoolean: false, allowNullish: false, allowNumberAndString: false, allowRegExp: false },
    ],
    'typescript/restrict-template-expressions': ['error', { allowNumber: true }],
    'typescript/return-await': ['error', 'error-handling-correctness-only'],
    'typescript/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
  },
  overrides: [
    {
      files: ['src/**/*.{ts,tsx}', 'scripts/**/*.ts'],
      // A router's type is the API's contract, and tRPC infers it.
      excludeFiles: ['**/*.test.ts', 'src/main/**/*router.ts'],
      rules: { 'typescript/explicit-function-return-type': ['error', { allowExpressions: true }] },
    },
    { files: ['src/renderer/**'], rules: errors('react/', 'rules-of-hooks exhaustive-deps') },
    forbid(
      ['src/protocols/**'],
      [
        electron,
        above(['shared', 'main', 'renderer', 'preload']),
        {
          group: ['node:*', 'node:*/*', '!node:crypto', '!node:zlib', 'better-sqlite3', 'serialport'],
          message: 'Protocols do no I/O.',
        },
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
    forbid(['src/main/**'], [electron, above(['renderer']), featureInternals]),
    forbid(['src/main/index.ts', 'src/main/desktop/**'], [above(['renderer']), featureInternals]),
    forbid(['src/main/api/**'], [electron, above(HOSTS), featureInternals]),
    forbid(['src/main/platform/**'], [electron, above([...HOSTS, 'api', 'features'])]),
    forbid(['src/main/simulators/**'], [electron, above(['cli', 'desktop', 'station', 'api', 'features', 'renderer'])]),
    forbid(['src/main/features/**'], [{ regex: '.', message: 'Add this feature to FEATURES in oxlint.config.ts.' }]),
    // From a feature's own subfolder, the other features are one step further up.
    ...FEATURES.flatMap((feature, position) =>
      Object.entries({ '*': '../', '*/*': '../../' }).map(([files, up]) =>
        forbid(
          [`src/main/features/${feature}/${files}.ts`],
          [
            electron,
            above([...HOSTS, 'api']),
            {
              group: [`${up}[a-z]*/**`, ...FEATURES.slice(0, position).map((earlier) => `!${up}${earlier}/index.ts`)],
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
        { regex: '/main/api/router\\.ts$', allowTypeImports: true, message: "The renderer sees only the API's type." },
        {
          group: ['**/preload/**', '**/main/**', '!**/main/api/router.ts'],
          message: "The renderer sees only the API's type.",
        },
      ],
    ),
  ],
})

import { electronBinary, hasDisplay } from '../../src/main/cli/electron-binary.ts'
import { has, TOOLS } from './needs.ts'

export function setup() {
  const missing = Object.entries(TOOLS)
    .filter(([tool]) => !has(tool as keyof typeof TOOLS))
    .map(([tool, name]) => `${tool} is missing (Debian package ${name})`)
  if (!has('data')) missing.push('the real test data is missing (../shared/data)')
  if (missing.length > 0 && process.env.CI === 'true') throw new Error(`CI runs every suite, but ${missing.join('; ')}`)
  for (const line of missing) console.warn(`Skipping some suites: ${line}`)
  if (!electronBinary() || !hasDisplay())
    console.warn("Skipping the desktop smoke test: it needs Electron's binary (npx install-electron) and a display")
}

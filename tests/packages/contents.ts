import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'

const readJson = (name: string): unknown => JSON.parse(readFileSync(join(PACKAGE_ROOT, name), 'utf8'))

export const MANIFEST = readJson('package.json') as { main: string; dependencies: Record<string, string> }

export function filesUnder(root: string, folder: string) {
  return readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.parentPath.includes('__pycache__'))
    .map(({ parentPath, name }) => relative(root, join(parentPath, name)))
}

/** What is opened by name while the app runs, so that no bundler would miss it. Taken from the source, not the build. */
function neededFiles() {
  const workers = filesUnder(PACKAGE_ROOT, 'src')
    .filter((path) => path.endsWith('.worker.ts'))
    .map((path) => `out/main/${basename(path, '.ts')}.js`)
  const { options } = readJson('asconfig.json') as { options: { outFile: string } }
  return [
    ...workers,
    options.outFile,
    // Flowgraphs, country packs, maps, drills and all the rest.
    ...filesUnder(PACKAGE_ROOT, 'resources'),
    MANIFEST.main,
    'out/main/cli.js',
    'out/preload/index.cjs',
    'out/renderer/index.html',
    'CREDITS.md',
    'LICENSE',
  ]
}

export function missingFrom(root: string, paths = neededFiles()) {
  return paths.filter((path) => !existsSync(join(root, path)) || statSync(join(root, path)).size === 0)
}

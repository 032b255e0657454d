import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { scratchFolder } from '../support/files.ts'
import { run } from '../support/processes.ts'
import { MANIFEST, missingFrom } from './contents.ts'
import { expectDrill, expectSoundParts, type Copy } from './working.ts'

/** The mark by which Electron's fuses are found in its binary, then their version and count. */
const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08'
const SERIAL = '@serialport/bindings-cpp/prebuilds'
const NATIVE = [
  ...['linux-x64', 'linux-arm64', 'win32-x64', 'darwin-x64', 'darwin-arm64'].map(
    (system) => `better-sqlite3/prebuilds/${system}.node`,
  ),
  `${SERIAL}/linux-x64/@serialport+bindings-cpp.glibc.node`,
  `${SERIAL}/linux-arm64/@serialport+bindings-cpp.armv8.glibc.node`,
  `${SERIAL}/win32-x64/@serialport+bindings-cpp.node`,
  `${SERIAL}/darwin-x64+arm64/@serialport+bindings-cpp.node`,
]
/** Opened by name, by parts that a drill does not reach. */
const DATA = ['pdfmake/fonts/Roboto/Roboto-Medium.ttf', 'epsg-index/s/32717.json']

const read = (path: string) => readFileSync(join(PACKAGE_ROOT, path))

// The builder checks the whole configuration, for every system, and packs the same files for each.
it.runIf(process.platform === 'linux')(
  'electron-builder accepts its configuration, sets the fuses, and packs a station that works',
  { timeout: 15 * MINUTE },
  async () => {
    const [electron, output] = [scratchFolder(), scratchFolder()]
    mkdirSync(join(electron, 'resources'))
    writeFileSync(join(electron, 'electron'), `${FUSE_MARK}11111111`, { mode: 0o755 })
    const { status, stdout, stderr } = await run(
      process.execPath,
      [
        join(PACKAGE_ROOT, 'node_modules', 'electron-builder', 'cli.js'),
        ...['--projectDir', PACKAGE_ROOT, '--linux', '--x64', '--dir', '--publish', 'never'],
        `--config.electronDist=${electron}`,
        `--config.directories.output=${output}`,
      ],
      { NO_UPDATE_NOTIFIER: '1', USE_HARD_LINKS: 'false' },
    )
    expect(status, stdout + stderr).toBe(0)

    const unpacked = join(output, 'linux-unpacked')
    // Off: running as Node, NODE_OPTIONS, the inspector, and the privileges of `file:`.
    expect(readFileSync(join(unpacked, 'atalaya-desktop'), 'latin1')).toBe(`${FUSE_MARK}01001110`)
    const root = join(unpacked, 'resources', 'app')
    const modules = join(root, 'node_modules')
    const manifests = Object.keys(MANIFEST.dependencies).map((name) => `${name}/package.json`)
    expect([...missingFrom(root), ...missingFrom(modules, [...NATIVE, ...DATA, ...manifests])]).toEqual([])
    expect(readdirSync(modules).filter((name) => /^(node-(linux|win|darwin|bin)-|electron|vite)/.test(name))).toEqual(
      [],
    )

    const copy: Copy = {
      root,
      command: [process.execPath, join(root, 'out', 'main', 'cli.js')],
      env: { NODE_COMPILE_CACHE: undefined },
    }
    await expectSoundParts(copy)
    await expectDrill(copy)
  },
)

it('every file that the configuration and the workflow name exists', () => {
  const named = ['electron-builder.yml', '.github/workflows/packages.yml'].map(
    (file) => String(read(file)).match(/(?<= )(build|bin|scripts|tests)\/[\w./-]+/g) ?? [file, 'names nothing'],
  )
  expect(named.flat().filter((path) => !existsSync(join(PACKAGE_ROOT, path)))).toEqual([])
})

it('each icon holds pictures from the smallest to the largest that its system shows', () => {
  const widthsIn = (path: string) =>
    Array.from(read(path).toString('latin1').matchAll(/IHDR/g), ({ index }) => read(path).readUInt32BE(index + 4))
  expect(widthsIn('build/icon.ico')).toEqual(expect.arrayContaining([16, 32, 48, 256]))
  expect(widthsIn('build/icon.icns')).toEqual(expect.arrayContaining([32, 128, 512, 1024]))
  for (const size of [16, 48, 256, 512]) expect(widthsIn(`build/icons/${size}x${size}.png`)).toEqual([size])
})

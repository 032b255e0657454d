import { cpSync, existsSync, lstatSync, mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { scratchFolder } from '../support/files.ts'
import { run } from '../support/processes.ts'
import { missingFrom } from './contents.ts'
import { expectConsole, expectDrill, expectSoundParts, type Copy } from './working.ts'

/** Set, npm fetches the build tools into its clone, which takes a minute more. Else the clone borrows the checkout's. */
const IS_FULL = Boolean(process.env.FULL_INSTALL)

/** A user's shell: the computer's own Node, nothing handed down by `npm test`, and no compiler that works. */
const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter(isFromNpmTest)
      .map((name) => [name, undefined]),
  ),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  NODE_GYP_FORCE_PYTHON: 'false',
  CC: 'false',
  CXX: 'false',
  // It would only fill with paths that are never used again.
  NODE_COMPILE_CACHE: undefined,
}

function isFromNpmTest(name: string) {
  return name.startsWith('npm_') && !/^npm_config_(cache|registry|userconfig)$/.test(name)
}

async function succeed(program: string, args: string[], more: NodeJS.ProcessEnv = {}) {
  const { status, stdout, stderr } = await run(program, args, { ...env, ...more })
  expect(status, stderr).toBe(0)
  return stdout
}

const FLAGS = ['--prefer-offline', '--no-audit', '--loglevel=error']
const npm = (...args: string[]) => succeed('npm', [...args, ...FLAGS])
const git = (folder: string, ...args: string[]) => succeed('git', ['-C', folder, ...args])

/** The files as they are now, committed or not, in a repository of their own. Returns the commit. */
async function commitCopy(folder: string) {
  const listed = await git(PACKAGE_ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const path of listed.split('\0').filter((each) => each && existsSync(join(PACKAGE_ROOT, each))))
    cpSync(join(PACKAGE_ROOT, path), join(folder, path))
  if (!IS_FULL) symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(folder, 'node_modules'))
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'].flatMap((each) => [
    '-c',
    each,
  ])
  for (const args of [['init'], ['add', '--force', '.'], ['commit', '--no-verify', '-m', 'Copy']])
    await git(folder, ...settings, ...args)
  return (await git(folder, 'rev-parse', 'HEAD')).trim()
}

async function expectWorking(root: string, bin: string) {
  const copy: Copy = { root, command: [bin], env }
  expect([lstatSync(root).isDirectory(), existsSync(join(root, 'src')), missingFrom(root)]).toEqual([true, false, []])
  await expectDrill(copy)
  await expectConsole(copy)
  return copy
}

it.skipIf(process.platform === 'win32')(
  'installed from npm pack, and from a git URL, atalaya runs the drill and serves the console',
  { timeout: 30 * MINUTE },
  async () => {
    const folder = scratchFolder()
    const [prefix, project] = [join(folder, 'sala de crisis'), join(folder, 'proyecto ñ')]

    // `npm test` has built already, and other tests are using that build.
    const tarball = (await npm('pack', PACKAGE_ROOT, '--ignore-scripts', '--pack-destination', folder)).trim()
    await npm('install', '--global', '--prefix', prefix, '--ignore-scripts', join(folder, tarball))
    const global = join(prefix, 'lib', 'node_modules', 'atalaya')
    await expectSoundParts(await expectWorking(global, join(prefix, 'bin', 'atalaya')))

    // The dependencies are the same, and npm keeps those that it finds in place.
    mkdirSync(project)
    writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true }))
    renameSync(join(global, 'node_modules'), join(project, 'node_modules'))
    const repository = join(folder, 'repository')
    const url = `git+${pathToFileURL(repository).href}#${await commitCopy(repository)}`
    await succeed('sh', ['-c', 'cd "$0" && exec npm "$@"', project, 'install', url, ...FLAGS], {
      // npm's own list of the clones whose packages it need not install. It still builds this one.
      _PACOTE_NO_PREPARE_: IS_FULL ? undefined : url,
    })
    await expectWorking(join(project, 'node_modules', 'atalaya'), join(project, 'node_modules', '.bin', 'atalaya'))
  },
)

it.runIf(IS_FULL)('a git URL installs globally too', { timeout: 30 * MINUTE }, async () => {
  const [repository, prefix] = [scratchFolder(), scratchFolder()]
  await commitCopy(repository)
  await npm('install', '--global', '--prefix', prefix, `git+${pathToFileURL(repository).href}`)
  await expectSoundParts(
    await expectWorking(join(prefix, 'lib', 'node_modules', 'atalaya'), join(prefix, 'bin', 'atalaya')),
  )
})

import { Command, CommanderError } from 'commander'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PACKAGE_ROOT } from '../platform/paths.ts'
import { addOpen } from './open.ts'
import { EXIT, explain, notice } from './output.ts'

const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }

// Killing the launcher must not leave a station sending with nobody in charge of it.
if (process.env.ATALAYA_LAUNCHER && process.channel) {
  process.on('disconnect', () => process.exit(EXIT.couldNot))
  process.channel.unref()
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

const program = new Command('atalaya')
  .description(
    'Civil protection console. With no command, opens it: the desktop window where Electron is installed, else the browser.',
  )
  .version(version)
  .option('--data <dir>', "the station's folder (default: ATALAYA_DATA, then the system's usual place)")
  .option('--demo', 'use the demo, which keeps its own folder and has a simulator on every channel')
  .configureHelp({ showGlobalOptions: true })
  .exitOverride()

const COMMANDS: [names: string, load: () => Promise<(program: Command) => void>][] = [
  ['serve', async () => (await import('./serve.ts')).addServe],
  ['init', async () => (await import('./init.ts')).addInit],
  ['status', async () => (await import('./status.ts')).addStatus],
  ['doctor', async () => (await import('./doctor.ts')).addDoctor],
  ['backup restore', async () => (await import('./backup.ts')).addBackup],
  ['sync', async () => (await import('./sync.ts')).addSync],
  ['hub', async () => (await import('./hub.ts')).addHub],
  ['drill', async () => (await import('./drill.ts')).addDrill],
  ['import', async () => (await import('./import.ts')).addImport],
  ['report', async () => (await import('./report.ts')).addReport],
  ['areas', async () => (await import('./areas.ts')).addAreas],
  ['cap', async () => (await import('./cap.ts')).addCap],
  ['tv', async () => (await import('./television.ts')).addTelevision],
  ['tetra', async () => (await import('./tetra.ts')).addTetra],
  ['buoy', async () => (await import('./buoy.ts')).addBuoy],
  ['plan', async () => (await import('./plan.ts')).addPlan],
  ['reset-password', async () => (await import('./reset-password.ts')).addResetPassword],
]

// Loading them all takes longer than most of them run. Only the help needs it.
const words = process.argv.slice(2)
const wantsHelp = words.some((word) => ['help', '--help', '-h'].includes(word))
for (const [names, load] of COMMANDS)
  if (wantsHelp || names.split(' ').some((name) => words.includes(name))) (await load())(program)
addOpen(program)

try {
  await program.parseAsync()
} catch (error) {
  // Commander has printed its own line, or the help.
  if (!(error instanceof CommanderError)) notice(`atalaya: ${explain(error)}`)
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.couldNot
}

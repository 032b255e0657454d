import { Command, CommanderError } from 'commander'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PACKAGE_ROOT } from '../platform/paths.ts'
import { addAreas } from './areas.ts'
import { addBackup } from './backup.ts'
import { addBuoy } from './buoy.ts'
import { addCap } from './cap.ts'
import { addDoctor } from './doctor.ts'
import { addDrill } from './drill.ts'
import { addHub } from './hub.ts'
import { addImport } from './import.ts'
import { addInit } from './init.ts'
import { addOpen } from './open.ts'
import { EXIT, explain, notice } from './output.ts'
import { addPlan } from './plan.ts'
import { addReport } from './report.ts'
import { addResetPassword } from './reset-password.ts'
import { addServe } from './serve.ts'
import { addStatus } from './status.ts'
import { addSync } from './sync.ts'
import { addTelevision } from './television.ts'
import { addTetra } from './tetra.ts'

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

for (const add of [
  addServe,
  addInit,
  addStatus,
  addDoctor,
  addBackup,
  addSync,
  addHub,
  addDrill,
  addImport,
  addReport,
  addAreas,
  addCap,
  addTelevision,
  addTetra,
  addBuoy,
  addPlan,
  addResetPassword,
  addOpen,
])
  add(program)

try {
  await program.parseAsync()
} catch (error) {
  // Commander has printed its own line, or the help.
  if (!(error instanceof CommanderError)) notice(`atalaya: ${explain(error)}`)
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.couldNot
}

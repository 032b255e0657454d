import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { benchCap } from './cap.ts'
import { benchDesks } from './desks.ts'
import { benchFirstByte } from './first-byte.ts'
import { benchIncidents } from './incidents.ts'
import { benchMail } from './mail.ts'
import { benchModem } from './modem.ts'
import { benchRadio } from './radio.ts'
import { benchReports } from './reports.ts'
import { benchSync } from './sync.ts'
import { benchTelevision } from './television.ts'
import { benchTsunami } from './tsunami.ts'

const BENCHMARKS = {
  'first-byte': benchFirstByte,
  incidents: benchIncidents,
  desks: benchDesks,
  reports: benchReports,
  cap: benchCap,
  radio: benchRadio,
  mail: benchMail,
  television: benchTelevision,
  modem: benchModem,
  tsunami: benchTsunami,
  sync: benchSync,
}

const chosen = process.argv.slice(2)
console.log(`${cpus().length} cores of ${cpus()[0]?.model ?? 'an unknown processor'}, Node ${process.version}`)
for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue
  const folder = mkdtempSync(join(tmpdir(), 'atalaya-bench-'))
  try {
    await benchmark(folder)
  } catch (error) {
    // The other parts' figures are still wanted.
    console.error(`${name} FAILED:`, error)
    process.exitCode = 1
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

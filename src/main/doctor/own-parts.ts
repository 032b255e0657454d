import Database from 'better-sqlite3'
import { modemCode } from '../platform/modem-code.ts'
import { firstLineOf, say, type Examination, type Finding } from './finding.ts'

// What ships with Atalaya, loaded as a station would load it.

const MODEM_BYTES = 16 * 1024 * 1024

export function checkRuntime(examination: Examination): Finding {
  const params = { version: process.versions.node, system: `${process.platform} ${process.arch}` }
  return { name: 'node', state: 'ok', found: say(examination, 'runtime', params) }
}

export function checkDatabase(examination: Examination): Finding {
  const name = 'database'
  try {
    const database = new Database(':memory:')
    const version = String(database.prepare('SELECT sqlite_version()').pluck().get())
    database.close()
    return { name, state: 'ok', found: say(examination, 'sqlite', { version }) }
  } catch (error) {
    const found = say(examination, 'sqliteFails', { detail: firstLineOf(error) })
    return { name, state: 'problem', found, advice: say(examination, 'reinstall') }
  }
}

export function checkModem(examination: Examination): Finding {
  const name = 'modem'
  try {
    modemCode.instantiate(MODEM_BYTES)
    return { name, state: 'ok', found: say(examination, 'modem') }
  } catch (error) {
    const found = say(examination, 'modemFails', { detail: firstLineOf(error) })
    return { name, state: 'problem', found, advice: say(examination, 'modemAdvice') }
  }
}

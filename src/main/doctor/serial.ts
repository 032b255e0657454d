import { accessSync, constants, existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { listSerialPorts } from '../platform/links/transport.ts'
import { firstLineOf, say, type Examination, type Finding } from './finding.ts'

/** Opens no port: that would disturb whatever is on it. */
export async function checkSerial(examination: Examination): Promise<Finding> {
  const name = 'serial'
  try {
    await import('serialport')
  } catch (error) {
    const found = say(examination, 'serialFails', { detail: firstLineOf(error) })
    return { name, state: 'problem', found, advice: say(examination, 'reinstall') }
  }
  const isLinux = examination.system === 'linux'
  const ports = await listSerialPorts()
  if (isLinux && ports.length === 0 && !isOnPath('udevadm'))
    return { name, state: 'missing', found: say(examination, 'noUdev'), advice: say(examination, 'noUdevAdvice') }
  const denied = isLinux ? ports.filter((port) => !mayOpen(port)) : []
  if (denied.length > 0) {
    const found = say(examination, 'portsDenied', { ports: denied.join(', ') })
    return { name, state: 'missing', found, advice: say(examination, 'portsDeniedAdvice') }
  }
  return {
    name,
    state: 'ok',
    found: say(examination, ports.length > 0 ? 'ports' : 'noPorts', { ports: ports.join(', ') }),
  }
}

function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)))
}

function mayOpen(port: string): boolean {
  try {
    accessSync(port, constants.R_OK | constants.W_OK)
    return true
  } catch {
    return false
  }
}

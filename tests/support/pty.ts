import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { SerialPort } from 'serialport'
import { expect, onTestFinished } from 'vitest'
import type { Device } from '../../src/main/simulators/loopback.ts'
import { scratchFolder } from './files.ts'

/** A serial cable made by socat, with a device at its far end. */
export async function serialCable(device: Device) {
  const folder = scratchFolder()
  const [near, far] = [join(folder, 'near'), join(folder, 'far')]
  let unplug = () => undefined as unknown
  async function plugIn() {
    const socat = spawn('socat', [`pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`])
    onTestFinished(() => void socat.kill())
    await expect.poll(() => existsSync(near) && existsSync(far)).toBe(true)
    const port = new SerialPort({ path: far, baudRate: 38_400 }).on('error', () => undefined)
    await new Promise((resolve) => port.once('open', resolve))
    unplug = () => {
      socat.kill()
      if (port.isOpen) port.close()
    }
    device.connect(port)
  }
  onTestFinished(() => void unplug())
  await plugIn()
  return {
    link: { kind: 'serial', path: near, baudRate: 38_400, rtscts: false } as const,
    plugIn,
    unplug: () => void unplug(),
  }
}

import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'

/** Each command, with the Debian package that has it. */
export const TOOLS = {
  chromium: 'chromium',
  tshark: 'tshark',
  ffmpeg: 'ffmpeg',
  tsreport: 'tstools',
  gnuradio: 'gnuradio',
  xmllint: 'libxml2-utils',
  socat: 'socat',
  openssl: 'openssl',
  pdftotext: 'poppler-utils',
  xmlsec1: 'xmlsec1',
  mosquitto: 'mosquitto',
  mosquitto_sub: 'mosquitto-clients',
  'nats-server': 'nats-server',
  dovecot: 'dovecot-imapd',
  aiosmtpd: 'python3-aiosmtpd',
}

const DATA = join(PACKAGE_ROOT, '..', 'shared', 'data')

export function pathOf(tool: keyof typeof TOOLS) {
  // Debian installs these as modules of its own Python.
  if (tool === 'aiosmtpd') return ['/usr/lib/python3/dist-packages/aiosmtpd'].find(existsSync)
  if (tool === 'gnuradio') return ['/usr/lib/python3/dist-packages/gnuradio'].find(existsSync)
  // With no browser's own pages around it, the headless shell opens a console in a third of the time.
  if (tool === 'chromium') return process.env.CHROMIUM_PATH ?? onPath('chromium-headless-shell') ?? onPath(tool)
  return onPath(tool)
}

function onPath(command: string) {
  // Debian keeps servers outside a user's path.
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .map((folder) => join(folder, command))
    .find(existsSync)
}

export function dataPath(...parts: string[]) {
  return join(DATA, ...parts)
}

/** For `describe.runIf`. What is missing is reported once, before the run. */
export function has(...needs: (keyof typeof TOOLS | 'data')[]) {
  return needs.every((need) => (need === 'data' ? existsSync(DATA) : pathOf(need) !== undefined))
}

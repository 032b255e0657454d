// The AT dialect of IsatData Pro terminals. Payloads travel as hex, so that no byte needs an escape.

/** The first byte of a message names its service. Those from 16 up are the user's. */
export const USUAL_SIN = 128
export const MOST_BYTES = 6400

export const OUTGOING = { ready: 4, sending: 5, complete: 6, failed: 7, cancelled: 8 } as const
export const INCOMING_COMPLETE = 2
export const CONTROL_ACTIVE = 10
export const ERRORS = { badCrc: 100, unknown: 101, badParameter: 102, queueFull: 106, nameInUse: 107 } as const

export const COMMANDS = {
  /** `priority` runs from 1, the highest, to 4. */
  send: (name: string, priority: number, sin: number, payload: Buffer): string =>
    `AT%MGRT="${name}",${priority},${sin},2,${payload.toString('hex').toUpperCase()}`,
  outgoing: 'AT%MGRS',
  cancel: (name: string): string => `AT%MGRC="${name}"`,
  incoming: 'AT%MGFN',
  fetch: (name: string): string => `AT%MGFG="${name}",2`,
  markRead: (name: string): string => `AT%MGFM="${name}"`,
  status: 'ATS90=3 S91=1 S92=1 S116? S122? S123?',
  lastError: 'ATS80?',
}

export interface Listed {
  name: string
  sin: number
  state: number
  /** Of a fetched message, without its SIN. Undefined if it is not as long as the modem says. */
  payload: Buffer | undefined
}

/** The lines of %MGRS, %MGFN and %MGFG. Only the first line of a list need carry the prefix. */
export function readListing(lines: string[]): Listed[] {
  return lines.flatMap((line) => {
    const [, name, rest = ''] = /^(?:%MG\w\w: ?)?"([\w.]{1,12})",(.*)$/.exec(line) ?? []
    const [, , sin, state, length, , data = ''] = rest.split(',')
    const payload = Buffer.from(data, 'hex')
    const isWhole = payload.length === Number(length) - 1
    return name === undefined
      ? []
      : { name, sin: Number(sin), state: Number(state), payload: isWhole ? payload : undefined }
  })
}

/** CRC-16 with polynomial 0x1021, from 0xFFFF, as four hex digits. */
export function crcOf(text: string): string {
  let crc = 0xffff
  for (const byte of Buffer.from(text, 'latin1')) {
    crc ^= byte << 8
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff
  }
  return crc.toString(16).toUpperCase().padStart(4, '0')
}

export function commandLine(command: string, withCrc: boolean): string {
  return `${command}${withCrc ? `*${crcOf(command)}` : ''}\r`
}

export interface Reply {
  ok: boolean
  lines: string[]
  /** Its CRC is wrong. */
  isDamaged: boolean
}

/** The reply in what has arrived since a command was written, once it is whole. The echo, and the tail of the reply before, are left out. */
export function readReply(received: string, withCrc: boolean): Reply | undefined {
  const text = received.replace(/^\n?(\*[\dA-F]{4}\r\n)?(AT[^\r]*\r)?/, '')
  const end = (withCrc ? /\r\n(OK|ERROR)\r\n(?=\*([\dA-F]{4})\r)/i : /\r\n(OK|ERROR)\r\n/).exec(text)
  if (!end) return undefined
  const covered = text.slice(0, end.index + end[0].length)
  return {
    ok: end[1] === 'OK',
    lines: text
      .slice(0, end.index)
      .split(/[\r\n]+/)
      .filter(Boolean),
    isDamaged: withCrc && end[2]?.toUpperCase() !== crcOf(covered),
  }
}

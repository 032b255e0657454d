import { createHmac, timingSafeEqual } from 'node:crypto'

// The format is specified in docs/siren-protocol.md.

export const ACTIONS = ['test', 'warning', 'all-clear', 'stop'] as const
export const RESULTS = ['done', 'repeated', 'expired', 'overtaken', 'fault'] as const
const VERSION = 1
const CODE_BYTES = 8
const ORDER = { mark: '!', bytes: 14 }
const REPLY = { mark: '#', bytes: 9 }

export interface SirenOrder {
  action: (typeof ACTIONS)[number]
  siren: number
  /** Rises with every new order and stays the same when one is sent again. 48 bits. */
  counter: number
  /** Epoch milliseconds, carried in whole seconds. */
  expires: number
  /** How long to sound, carried in tens of seconds. */
  seconds: number
}

export interface SirenReply {
  result: (typeof RESULTS)[number]
  siren: number
  counter: number
}

export function writeOrder(order: SirenOrder, key: string): string {
  const body = writeHead(ORDER.bytes, ACTIONS.indexOf(order.action), order)
  body.writeUInt32BE(Math.floor(order.expires / 1000), 9)
  body.writeUInt8(Math.ceil(order.seconds / 10), 13)
  return seal(ORDER.mark, body, key)
}

/** Undefined unless the line holds an order authenticated by this key. */
export function readOrder(line: string, key: string): SirenOrder | undefined {
  const body = unseal(ORDER, line, key)
  const action = body && ACTIONS[body.readUInt8(0) & 15]
  return action && { action, ...readHead(body), expires: body.readUInt32BE(9) * 1000, seconds: body.readUInt8(13) * 10 }
}

export function writeReply(reply: SirenReply, key: string): string {
  return seal(REPLY.mark, writeHead(REPLY.bytes, RESULTS.indexOf(reply.result), reply), key)
}

export function readReply(line: string, key: string): SirenReply | undefined {
  const body = unseal(REPLY, line, key)
  const result = body && RESULTS[body.readUInt8(0) & 15]
  return result && { result, ...readHead(body) }
}

type Head = Pick<SirenOrder, 'siren' | 'counter'>

function writeHead(size: number, kind: number, { siren, counter }: Head): Buffer {
  const body = Buffer.alloc(size)
  body.writeUInt8((VERSION << 4) | kind, 0)
  body.writeUInt16BE(siren, 1)
  body.writeUIntBE(counter, 3, 6)
  return body
}

function readHead(body: Buffer): Head {
  return { siren: body.readUInt16BE(1), counter: body.readUIntBE(3, 6) }
}

/** Base64url never holds `$`, the one byte on which older siren controllers sound. */
function seal(mark: string, body: Buffer, key: string): string {
  return `${mark}${Buffer.concat([body, authenticate(mark, body, key)]).toString('base64url')}\n`
}

function unseal({ mark, bytes }: typeof ORDER, line: string, key: string): Buffer | undefined {
  const start = line.lastIndexOf(mark)
  const frame = Buffer.from(line.slice(start + 1).trim(), 'base64url')
  if (start < 0 || frame.length !== bytes + CODE_BYTES) return undefined
  const body = frame.subarray(0, bytes)
  return timingSafeEqual(frame.subarray(bytes), authenticate(mark, body, key)) && body.readUInt8(0) >> 4 === VERSION
    ? body
    : undefined
}

function authenticate(mark: string, body: Buffer, key: string): Buffer {
  return createHmac('sha256', key).update(mark).update(body).digest().subarray(0, CODE_BYTES)
}

import { duplexPair, type Duplex } from 'node:stream'
import { CONTROL_ACTIVE, crcOf, ERRORS, OUTGOING, USUAL_SIN } from '../../protocols/idp/modem.ts'
import { LineReader } from '../../protocols/text/lines.ts'
import { systemClock } from '../platform/clock.ts'
import type { Device } from './loopback.ts'

const QUEUE_SLOTS = 32

interface Slot {
  sin: number
  state: number
  payload: Buffer
}

/** An IsatData Pro terminal, with its echo on as it leaves the factory. */
export class SatelliteModemSimulator implements Device {
  /** What went up to the satellite, without the SIN. */
  readonly transmitted: Buffer[] = []
  /** Where the operator's gateway takes each message. */
  onTransmit: ((payload: Buffer) => void) | undefined
  /** Without it, messages stay queued. */
  hasSignal = true
  readonly #latencyMs: number
  readonly #outgoing = new Map<string, Slot>()
  readonly #incoming = new Map<string, Slot>()
  #usesCrc = false
  #lastError = 0
  #received = 0

  constructor(latencyMs = 5) {
    this.#latencyMs = latencyMs
  }

  get waiting(): number {
    return [...this.#outgoing.values()].filter(({ state }) => state === OUTGOING.ready).length
  }

  /** A message comes down from the satellite. */
  deliver(payload: Buffer): void {
    this.#incoming.set(`FM${++this.#received % 100}.${Math.floor(this.#received / 100) % 100}`, {
      sin: USUAL_SIN,
      state: 2,
      payload,
    })
  }

  /** Puts a device behind a terminal on a far beach, which passes each message on as a line and sends each line back. */
  reach(device: Device): void {
    const [near, far] = duplexPair()
    const lines = new LineReader()
    device.connect(far)
    near.on('data', (chunk: Buffer) => lines.push(chunk).forEach((line) => this.deliver(Buffer.from(line, 'latin1'))))
    this.onTransmit = (payload) => near.write(Buffer.concat([payload, Buffer.from('\n')]))
  }

  connect(stream: Duplex): void {
    const lines = new LineReader()
    stream.on('data', (chunk: Buffer) => {
      for (const line of lines.push(chunk)) {
        const [, command = line, crc] = /^(.*)\*([\dA-F]{4})$/.exec(line) ?? []
        const isSound = this.#usesCrc ? crc === crcOf(command) : crc === undefined
        const result = isSound ? this.#run(command) : ERRORS.badCrc
        if (typeof result === 'number') this.#lastError = result
        const body = typeof result === 'number' ? '' : result.map((each) => `\r\n${each}`).join('')
        const reply = `${body}${body && '\r\n'}\r\n${typeof result === 'number' ? 'ERROR' : 'OK'}\r\n`
        stream.write(`${line}\r${reply}${this.#usesCrc ? `*${crcOf(reply)}\r\n` : ''}`, 'latin1')
      }
    })
  }

  /** The reply's lines, or an error's number. */
  #run(command: string): string[] | number {
    const [, verb = command, name = '', rest = ''] = /^AT%(\w+)(?:="([\w.]+)",?(.*))?$/.exec(command) ?? []
    const list = (slots: Map<string, Slot>): string[] => {
      const rows = [...slots].map(
        ([each, { sin, state, payload }]) =>
          `"${each}",0.0,0,${sin},${state},${payload.length + 1},${payload.length + 1}`,
      )
      return [`%${verb}: ${rows[0] ?? ''}`, ...rows.slice(1)]
    }
    if (/^AT%CRC=[01]$/.test(command)) {
      this.#usesCrc = command.endsWith('1')
      return []
    }
    if (command === 'ATS80?') return [String(this.#lastError).padStart(3, '0')]
    if (command.startsWith('ATS90=3'))
      return this.hasSignal ? ['0000004200', String(CONTROL_ACTIVE), '0'] : ['0', '3', '1']
    const slot = this.#incoming.get(name)
    switch (verb) {
      case 'MGRT':
        return this.#queue(name, rest)
      case 'MGRS': {
        const rows = list(this.#outgoing)
        for (const [each, { state }] of this.#outgoing) if (state >= OUTGOING.complete) this.#outgoing.delete(each)
        return rows
      }
      case 'MGRC':
        return this.#outgoing.get(name)?.state === OUTGOING.ready && this.#outgoing.delete(name)
          ? []
          : ERRORS.badParameter
      case 'MGFN':
        return list(this.#incoming)
      case 'MGFG':
        return slot
          ? [
              `%MGFG: "${name}",0.0,0,${slot.sin},2,${slot.payload.length + 1},2,${slot.payload.toString('hex').toUpperCase()}`,
            ]
          : ERRORS.badParameter
      case 'MGFM':
        return this.#incoming.delete(name) ? [] : ERRORS.badParameter
      default:
        return ERRORS.unknown
    }
  }

  #queue(name: string, parameters: string): string[] | number {
    const [, sin, data] = /^[1-4],(\d+),2,((?:[\dA-F]{2})+)$/.exec(parameters) ?? []
    if (data === undefined || name.length > 8) return ERRORS.badParameter
    if (this.#outgoing.has(name)) return ERRORS.nameInUse
    if (this.waiting >= QUEUE_SLOTS) return ERRORS.queueFull
    const slot: Slot = { sin: Number(sin), state: OUTGOING.ready, payload: Buffer.from(data, 'hex') }
    this.#outgoing.set(name, slot)
    const transmit = (): void => {
      if (this.#outgoing.get(name) !== slot) return
      if (!this.hasSignal) return void setTimeout(transmit, 50).unref()
      slot.state = OUTGOING.complete
      this.transmitted.push(slot.payload)
      this.onTransmit?.(slot.payload)
    }
    systemClock.after(this.#latencyMs, transmit)
    return []
  }
}

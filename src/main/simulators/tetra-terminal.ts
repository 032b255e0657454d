import type { Duplex } from 'node:stream'
import type { Device } from './loopback.ts'
import { Recording } from './recording.ts'

const OWN_SSI = 100
const MAX_PDU_BYTES = 130
const SUBMIT = '\x1a'

export interface Habits {
  /** Air time of one message. */
  latencyMs: number
  /** How handsets confirm: a full report, one that wants an acknowledgement, or the short form sent as a status. */
  reports: 'full' | 'full-with-ack' | 'short'
  /** How the late +CMGS line writes its reference, if it comes at all. */
  lateLine: 'decimal' | 'hex' | 'none'
}

/** A TETRA terminal and the handsets it reaches. It shares no code with the driver, so their mistakes cannot cancel out. */
export class TetraTerminalSimulator implements Device {
  readonly recording = new Recording()
  /** What the handsets have shown. */
  readonly texts: { to: number; text: string }[] = []
  /** Handsets that are off: the network still says "transmitted". */
  readonly switchedOff = new Set<number>()
  inVoiceCall = false
  registered = true
  frozen = false
  readonly #habits: Habits
  readonly #parts = new Map<string, string[]>()
  readonly #routed = new Set<string>()
  #echo = true
  #service = 0
  #onAir = false

  constructor(habits: Partial<Habits> = {}) {
    this.#habits = { latencyMs: 5, reports: 'full', lateLine: 'decimal', ...habits }
  }

  /** Forgets its set-up, while the link stays up. */
  restart(): void {
    this.#routed.clear()
    this.#echo = true
    this.#service = 0
  }

  connect(stream: Duplex): void {
    let pending = ''
    const say = (line: string): void => {
      const bytes = `\r\n${line}\r\n`
      // In two pieces, as a serial line delivers it.
      for (const piece of [bytes.slice(0, 5), bytes.slice(5)]) if (stream.writable) stream.write(piece)
    }
    stream.on('data', (chunk: Buffer) => {
      this.recording.add(chunk)
      if (this.frozen) return
      pending = (pending + chunk.toString('latin1')).slice(-4096)
      for (;;) {
        pending = pending.trimStart()
        const end = pending.indexOf(/^AT\+CMGS=\d/.test(pending) ? SUBMIT : '\r')
        if (end < 0) return
        const command = pending.slice(0, end)
        pending = pending.slice(end + 1)
        if (this.#echo) stream.write(`${command}\r`)
        this.#obey(command, say)
      }
    })
  }

  #obey(command: string, say: (line: string) => void): void {
    const [, name, value = ''] = /^AT(\+[A-Z]+[=?]|E0)([^]*)$/.exec(command) ?? []
    if (name === '+CMGS=') return this.#transmit(value, say)
    if (name === '+CTSP=') return say(this.#route(value))
    if (name === 'E0') this.#echo = false
    else if (name === '+CTSDS=') this.#service = parseInt(value)
    else if (name === '+CREG?') say(`+CREG: ${this.registered ? '1,1,74000001' : '2'}`)
    else if (command !== 'AT') return say('+CME ERROR: 35')
    say('OK')
  }

  #route(value: string): string {
    const [profile, ...layers] = value.split(',')
    const route = layers.join()
    if (profile === '0') this.#routed.delete(route)
    else if (this.#routed.has(route)) return '+CME ERROR: 38'
    else this.#routed.add(route)
    return 'OK'
  }

  #transmit(value: string, say: (line: string) => void): void {
    const [, to = '', bits = '', hex = ''] = /^(\d+),(\d+)\r\n([\dA-F]+)$/.exec(value) ?? []
    const pdu = Buffer.from(hex, 'hex')
    if (this.#service !== 12) return say('+CME ERROR: 3')
    if (pdu.length < 4 || Number(bits) !== pdu.length * 8) return say('+CME ERROR: 32')
    if (pdu.length > MAX_PDU_BYTES) return say('+CME ERROR: 24')
    const { lateLine, latencyMs } = this.#habits
    const collides = this.inVoiceCall || (this.#onAir && lateLine !== 'none')
    const isText = pdu.readUInt8(1) >> 4 === 0
    const reference = pdu.readUInt8(isText ? 2 : 3)
    say('+CMGS: 0')
    say('OK')
    this.#onAir = true
    setTimeout(() => {
      this.#onAir = false
      if (collides) say('+CME ERROR: 42')
      if (lateLine !== 'none')
        say(`+CMGS: 0,${collides ? 5 : 4},${reference.toString(lateLine === 'hex' ? 16 : 10).toUpperCase()}`)
      if (!collides && isText && !this.switchedOff.has(Number(to))) this.#deliver(Number(to), pdu, say)
    }, latencyMs)
  }

  #deliver(to: number, pdu: Buffer, say: (line: string) => void): void {
    const [protocol = 0, flags = 0, reference = 0, coding] = pdu
    const isPart = protocol === 0x8a
    const [id = 0, total = 1, number = 1] = isPart ? pdu.subarray(7, 10) : []
    const key = `${to} ${isPart ? id : 'whole'}`
    const parts = this.#parts.get(key) ?? []
    parts[number - 1] = new TextDecoder(coding === 26 ? 'utf-16be' : 'latin1').decode(pdu.subarray(isPart ? 10 : 4))
    this.#parts.set(key, parts)
    if (parts.filter(Boolean).length === total) {
      this.texts.push({ to, text: parts.join('') })
      this.#parts.delete(key)
    }

    if (!(flags & 0x04)) return
    const { reports } = this.#habits
    const isShort = reports === 'short'
    const report = Buffer.from(isShort ? [0x7e, reference] : [protocol, reports === 'full' ? 0x10 : 0x18, 0, reference])
    if (!this.#routed.has(isShort ? '2,20' : `3,${protocol}`)) return
    const header = `+CTSDSR: ${isShort ? 13 : 12},${to},0,${OWN_SSI},0,${report.length * 8}`
    setTimeout(() => say(`${header}\r\n${report.toString('hex').toUpperCase()}`), this.#habits.latencyMs)
  }
}

import type { Duplex } from 'node:stream'
import type { Device } from './loopback.ts'
import { Recording } from './recording.ts'
import { Handsets, type AirMessage, type ShownText } from './tetra-handsets.ts'

const SUBMIT = '\x1a'
const ESCAPE = '\x1b'

export interface Habits {
  ssi: number
  /** Air time of one message. */
  latencyMs: number
  /** How handsets confirm: a full report, one that wants an acknowledgement, or the short form sent as a status. */
  reports: 'full' | 'full-with-ack' | 'short'
  /** How the late +CMGS line writes its reference, if it comes at all. */
  lateLine: 'decimal' | 'hex' | 'none'
  /**
   * A Motorola pads to whole bytes, takes at most 130, appends the sender's identity to texts and chatters.
   * A Sepura writes only the digits needed, full identities and a seventh field, and reboots on ATZ.
   */
  make: 'motorola' | 'sepura'
}

/** A TETRA terminal. It shares no code with the driver, so their mistakes cannot cancel out. */
export class TetraTerminalSimulator implements Device {
  readonly recording = new Recording()
  readonly handsets: Handsets
  inVoiceCall = false
  registered = true
  frozen = false
  /** Routes that it refuses, as "3,10". */
  readonly unsupported = new Set<string>()
  readonly #habits: Habits
  readonly #routed = new Set<string>()
  #stream: Duplex | undefined
  /** It outlasts a connection: the radio does not know that its cable was pulled. */
  #pending = ''
  #echo = true
  #service = 0
  #onAir = false

  /** Terminals on one network are given the same handsets. */
  constructor(habits: Partial<Habits> = {}, handsets = new Handsets()) {
    this.#habits = { ssi: 100, latencyMs: 5, reports: 'full', lateLine: 'decimal', make: 'motorola', ...habits }
    this.handsets = handsets
    handsets.attach(this.#habits.ssi, (message) => this.#receive(message))
  }

  /** What the handsets have shown. */
  get texts(): ShownText[] {
    return this.handsets.texts
  }

  /** Handsets that are off: the network still says "transmitted". */
  get switchedOff(): Set<number> {
    return this.handsets.switchedOff
  }

  /** Forgets its set-up, while the link stays up. */
  restart(): void {
    this.#routed.clear()
    this.#echo = true
    this.#service = 0
  }

  connect(stream: Duplex): void {
    this.#stream = stream
    stream.on('data', (chunk: Buffer) => {
      this.recording.add(chunk)
      if (this.frozen) return
      this.#pending = (this.#pending + chunk.toString('latin1')).slice(-4096)
      for (;;) {
        const pending = this.#pending.trimStart()
        const ends = /^AT\+CMGS=\d/.test(pending) ? [SUBMIT, ESCAPE] : ['\r']
        const end = Math.min(...ends.map((mark) => pending.indexOf(mark)).filter((index) => index >= 0))
        if (end === Infinity) return
        this.#pending = pending.slice(end + 1)
        if (this.#echo) stream.write(pending.slice(0, end + 1))
        if (pending[end] === ESCAPE) this.say('OK')
        else this.#obey(pending.slice(0, end))
      }
    })
  }

  /** In two pieces, as a serial line delivers it. */
  say(line: string): void {
    const bytes = `\r\n${line}\r\n`
    for (const piece of [bytes.slice(0, 5), bytes.slice(5)])
      if (this.#stream?.writable) this.#stream.write(piece, 'latin1')
  }

  #obey(command: string): void {
    const { ssi, make } = this.#habits
    const [, name, value = ''] = /^AT(\+[A-Z]+[=?]|E0|Z)([^]*)$/.exec(command) ?? []
    if (name === '+CMGS=') return this.#transmit(value)
    if (name === '+CTSP=') return this.say(this.#route(value))
    if (name === 'Z' && make === 'sepura') return this.restart()
    if (name === 'E0') this.#echo = false
    else if (name === '+CTSDS=') this.#service = parseInt(value)
    else if (name === '+CREG?') this.say(`+CREG: ${this.registered ? '1,1,74000001' : '2'}`)
    else if (name === '+CSQ?') this.say(`+CSQ: ${this.registered ? 21 : 99},99`)
    else if (name === '+CNUMF?') this.say(`+CNUMF: ${make === 'sepura' ? '6,0' : '0,'}${identityOf(ssi)}\r\n2,16777184`)
    else if (command !== 'AT') return this.say('+CME ERROR: 35')
    this.say('OK')
  }

  #route(value: string): string {
    const [profile, ...layers] = value.split(',')
    const route = layers.join()
    if (this.unsupported.has(route)) return '+CME ERROR: 39'
    if (profile === '0') this.#routed.delete(route)
    else if (this.#routed.has(route)) return '+CME ERROR: 38'
    else this.#routed.add(route)
    return 'OK'
  }

  #transmit(value: string): void {
    const { ssi, lateLine, latencyMs, make, reports } = this.#habits
    const [, to = '', bits = '', hex = ''] = /^(\d+),(\d+)\r\n([\dA-F]+)$/.exec(value) ?? []
    const pdu = Buffer.from(hex, 'hex')
    if (this.#service !== 12) return this.say('+CME ERROR: 3')
    if (pdu.length < 2 || Math.ceil(Number(bits) / 8) !== pdu.length) return this.say('+CME ERROR: 32')
    if (pdu.length > (make === 'motorola' ? 130 : 148)) return this.say('+CME ERROR: 24')
    const collides = this.inVoiceCall || (this.#onAir && lateLine !== 'none')
    const reference = pdu.readUInt8(0) < 0x80 ? undefined : pdu[pdu.readUInt8(1) >> 4 === 0 ? 2 : 3]
    const written = reference === undefined ? '' : `,${reference.toString(lateLine === 'hex' ? 16 : 10).toUpperCase()}`
    this.#onAir = true
    setTimeout(() => {
      this.#onAir = false
      if (collides) this.say('+CME ERROR: 42')
      if (lateLine !== 'none') this.say(`+CMGS: 0,${collides ? 5 : 4}${written}`)
      if (!collides) this.handsets.receive(ssi, Number(to), pdu, { reports, latencyMs })
    }, latencyMs)
    // After the timer is set, so that air time runs from the message's arrival.
    this.say('+CMGS: 0\r\n\r\nOK')
  }

  #receive({ from, to, service, bytes, bits = bytes.length * 8 }: AirMessage): void {
    if (!this.#routed.has(service === 13 ? '2,20' : `3,${bytes[0] ?? ''}`)) return
    if (this.#habits.make === 'sepura') {
      const digits = bytes
        .toString('hex')
        .toUpperCase()
        .slice(0, Math.ceil(bits / 4))
      return this.say(`+CTSDSR: ${service},${identityOf(from)},1,${identityOf(to)},1,${bits},0\r\n${digits}`)
    }
    const isText = service === 12 && bytes[0] === 0x82 && (bytes[1] ?? 0) >> 4 === 0
    const whole = isText ? Buffer.concat([bytes, Buffer.from(`\r\r${identityOf(from)}`)]) : bytes
    if (isText) this.say('+ENCR: 15,SIMULADO')
    this.say(`+CTSDSR: ${service},${from},0,${to},0,${whole.length * 8}\r\n${whole.toString('hex').toUpperCase()}`)
  }
}

/** Ecuador's country code and an invented network. */
function identityOf(ssi: number): string {
  return `74000001${String(ssi).padStart(8, '0')}`
}

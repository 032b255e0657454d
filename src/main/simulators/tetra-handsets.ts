import type { Position } from '../../protocols/cap/model.ts'

export interface AirMessage {
  from: number
  to: number
  service: 12 | 13
  bytes: Buffer
  bits?: number
}

export interface ShownText {
  to: number
  text: string
}

interface Manner {
  reports: 'full' | 'full-with-ack' | 'short'
  latencyMs: number
}

const PART_LENGTH = 100
const KEPT = 50_000

/** The handsets of one network: what they show, and what their users can press. */
export class Handsets {
  readonly texts: ShownText[] = []
  /** The reports that the station has sent them. */
  readonly reports: { to: number; status: number; reference: number }[] = []
  readonly switchedOff = new Set<number>()
  /** The delivery status that the network answers with, in place of delivering. */
  readonly refusing = new Map<number, number>()
  readonly positions = new Map<number, Position>()
  onText: ((shown: ShownText) => void) | undefined
  readonly #terminals = new Map<number, (message: AirMessage) => void>()
  readonly #parts = new Map<string, string[]>()
  readonly #unread = new Map<number, AirMessage[]>()
  #reference = 0

  attach(ssi: number, hear: (message: AirMessage) => void): void {
    this.#terminals.set(ssi, hear)
  }

  /** To a terminal, by default the first. Every terminal hears an SSI that is none of theirs, as it would a talk group. */
  transmit(message: Omit<AirMessage, 'to'> & { to?: number | undefined }): void {
    const [first = 0] = this.#terminals.keys()
    const { to = first } = message
    for (const [ssi, hear] of this.#terminals) if (ssi === to || !this.#terminals.has(to)) hear({ ...message, to })
  }

  pressStatus(from: number, status: number): void {
    this.transmit({ from, service: 13, bytes: Buffer.from([status >> 8, status & 0xff]) })
  }

  /** Asks for both reports. */
  write(from: number, text: string, to?: number): void {
    const total = Math.ceil(text.length / PART_LENGTH)
    const id = this.#reference & 0xff
    for (let index = 0; index < total; index++) {
      const header = [
        total > 1 ? 0x8a : 0x82,
        0x0c,
        this.#reference++ & 0xff,
        1,
        ...(total > 1 ? [5, 0, 3, id, total, index + 1] : []),
      ]
      const part = Buffer.from(text.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH), 'latin1')
      this.transmit({ from, to, service: 12, bytes: Buffer.concat([Buffer.from(header), part]) })
    }
  }

  /** A short location report of where it is in `positions`, or of no fix. */
  reportPosition(from: number, reason = 129, to?: number): void {
    const [lon, lat] = this.positions.get(from) ?? [0, 0]
    const fields: [value: number, width: number][] = [
      [0x0a, 8],
      [0, 4],
      [Math.round((lon * 2 ** 25) / 360), 25],
      [Math.round((lat * 2 ** 24) / 180), 24],
      [this.positions.has(from) ? 1 : 7, 3],
      [127, 7],
      [0, 5],
      [reason, 8],
      [0, 4],
    ]
    const packed = fields.reduce(
      (all, [value, width]) => (all << BigInt(width)) | BigInt.asUintN(width, BigInt(value)),
      0n,
    )
    this.transmit({ from, to, service: 12, bits: 84, bytes: Buffer.from(packed.toString(16).padStart(22, '0'), 'hex') })
  }

  /** Its user opens what has come. */
  read(ssi: number): void {
    for (const report of this.#unread.get(ssi) ?? []) this.transmit(report)
    this.#unread.delete(ssi)
  }

  receive(terminal: number, to: number, pdu: Buffer, { reports, latencyMs }: Manner): void {
    const [protocol = 0, flags = 0, reference = 0, fourth = 0] = pdu
    if (this.switchedOff.has(to)) return
    if (protocol === 0x0a) return void setTimeout(() => this.reportPosition(to, 32, terminal), latencyMs)
    if (flags >> 4 === 1) keep(this.reports, { to, status: reference, reference: fourth })
    if (flags >> 4 !== 0) return

    const refusal = this.refusing.get(to)
    const report = (status: number): AirMessage => {
      const isShort = reports === 'short' && refusal === undefined
      const bytes = isShort
        ? [status === 0 ? 0x7e : 0x7f, reference]
        : [protocol, reports === 'full-with-ack' ? 0x18 : 0x10, status, reference]
      return { from: to, to: terminal, service: isShort ? 13 : 12, bytes: Buffer.from(bytes) }
    }
    if (flags & 0x04) setTimeout(() => this.transmit(report(refusal ?? 0)), latencyMs)
    if (refusal !== undefined) return
    if (flags & 0x08) this.#unread.set(to, [...(this.#unread.get(to) ?? []).slice(-20), report(2)])
    this.#show(terminal, to, pdu)
  }

  #show(terminal: number, to: number, pdu: Buffer): void {
    const isPart = pdu[0] === 0x8a
    const [id = 0, total = 1, number = 1] = isPart ? pdu.subarray(7, 10) : []
    const key = `${terminal} ${to} ${isPart ? id : 'whole'}`
    const parts = (number > 1 && this.#parts.get(key)) || []
    parts[number - 1] = new TextDecoder(pdu[3] === 26 ? 'utf-16be' : 'latin1').decode(pdu.subarray(isPart ? 10 : 4))
    this.#parts.set(key, parts)
    if (parts.filter(Boolean).length < total) return
    this.#parts.delete(key)
    const shown = { to, text: parts.join('') }
    keep(this.texts, shown)
    this.onText?.(shown)
  }
}

/** Only the latest, so that a demo can run for days. */
function keep<Item>(items: Item[], item: Item): void {
  if (items.push(item) > KEPT) items.splice(0, KEPT / 2)
}

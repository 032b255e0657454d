import { layerKbps, type Coding, type Layer, type Transmission } from './transmission.ts'

export const PROFILES = ['full-seg', 'one-seg', 'both'] as const
export const COMPONENTS = ['video', 'audio', 'pcr', 'text', 'ait', 'carousel'] as const
export type Pids = Record<(typeof COMPONENTS)[number], number>

export const PID = { pat: 0x00, nit: 0x10, sdt: 0x11, tot: 0x14, firstOneSegPmt: 0x1fc8, null: 0x1fff } as const
export const USUAL_PMT_PID = 1031
export const USUAL_PIDS: Pids = { video: 256, audio: 257, pcr: 0x1ff, text: 0x116, ait: 2001, carousel: 2004 }
export const SECOND_PIDS: Pids = { video: 0x211, audio: 0x212, pcr: 0x200, text: 0x216, ait: 2002, carousel: 2005 }

export interface ServiceSettings extends Coding {
  videoKbps: number
  audioKbps: number
  carouselKbps: number
}

/** All that shapes a stream, whatever is on air. */
export interface Multiplex extends Pick<Transmission, 'mode' | 'guard'> {
  profile: (typeof PROFILES)[number]
  networkId: number
  networkName: string
  streamName: string
  serviceName: string
  /** 0 to 7, within the network. */
  serviceNumber: number
  /** UHF channel, 14 to 69. */
  physicalChannel: number
  virtualChannel: number
  /** The transmitter's own area, which a receiver that was never configured adopts. */
  areaCode: number
  /** Of the time in the TOT. */
  utcOffsetHours: number
  fullSeg: ServiceSettings
  oneSeg: ServiceSettings
  pmtPid: number
  pids: Pids
  /** Of the one-seg service, when there are both. */
  secondPids: Pids
  carouselTag: number
  applicationName: string
  applicationType: number
  compresses: boolean
  hasProgramme: boolean
  /** Between ending an emergency signal and starting one with other areas. */
  pauseSeconds: number
  /** 188 bytes at a constant rate; the same without its null packets; or the 204-byte broadcast stream. */
  format: 'constant' | 'variable' | 'broadcast'
}

export interface Service extends ServiceSettings {
  id: number
  isOneSeg: boolean
  name: string
  pmtPid: number
  pids: Pids
  /** Its index among the transmission's layers. */
  layer: number
}

/** The longest that each may take to come round, in milliseconds. */
export function intervalsOf(
  isOneSeg: boolean,
): Record<'pat' | 'pmt' | 'pcr' | 'ait' | 'text' | 'nit' | 'sdt' | 'tot', number> {
  const common = { pat: 80, ait: 400, text: 900, nit: 800, sdt: 1600, tot: 4000 }
  return isOneSeg ? { ...common, pmt: 160, pcr: 70 } : { ...common, pmt: 80, pcr: 30 }
}

export function transmissionOf({ mode, guard, profile, fullSeg, oneSeg }: Multiplex): Transmission {
  const layer = ({ modulation, codeRate, interleave }: Coding, segments: number): Layer => ({
    modulation,
    codeRate,
    interleave,
    segments,
  })
  const isPartial = profile !== 'full-seg'
  return { mode, guard, isPartial, layers: isPartial ? [layer(oneSeg, 1), layer(fullSeg, 12)] : [layer(fullSeg, 13)] }
}

/** Ids and the one-seg PMT's PID follow from the network's id (ABNT NBR 15603-2, annex H). */
export function servicesOf(multiplex: Multiplex): Service[] {
  const { profile, networkId, serviceNumber, serviceName: name, fullSeg, oneSeg, pmtPid, pids, secondPids } = multiplex
  const idOf = (type: number): number => ((networkId & 0x7ff) << 5) | (type << 3) | serviceNumber
  const full: Service = {
    ...fullSeg,
    id: idOf(0),
    isOneSeg: false,
    name,
    pmtPid,
    pids,
    layer: Number(profile === 'both'),
  }
  const one: Service = {
    ...{ ...oneSeg, id: idOf(3), isOneSeg: true, name, layer: 0 },
    pmtPid: PID.firstOneSegPmt + serviceNumber,
    pids: profile === 'both' ? secondPids : pids,
  }
  return { 'full-seg': [full], 'one-seg': [one], both: [full, one] }[profile]
}

export type Budget = Record<'video' | 'audio' | 'carousel' | 'tables' | 'needed' | 'capacity', number>

/** What a service takes of its layer, in kbit/s of whole packets, with the most area codes and the longest page on air. */
export function budgetOf(multiplex: Multiplex, service: Service): Budget {
  const every = intervalsOf(service.isOneSeg)
  const kbps = (packets: number, milliseconds: number): number => (packets * 188 * 8) / milliseconds
  const network = service.layer === 0 ? kbps(1, every.nit) + kbps(1, every.sdt) + kbps(1, every.tot) : 0
  const pat = service.isOneSeg && multiplex.profile === 'both' ? 0 : kbps(1, every.pat)
  const tables = pat + network + kbps(3, every.pmt) + kbps(1, every.pcr) + kbps(1, every.ait) + kbps(4, every.text)
  // Headers, and the part-filled packet that ends each picture and each piece of sound.
  const [video, audio] = multiplex.hasProgramme
    ? [service.videoKbps * 1.03 + (service.isOneSeg ? 15 : 30), service.audioKbps * 1.1 + (service.isOneSeg ? 8 : 40)]
    : [0, 0]
  const parts = {
    video: Math.ceil(video),
    audio: Math.ceil(audio),
    carousel: service.carouselKbps,
    tables: Math.ceil(tables),
  }
  const transmission = transmissionOf(multiplex)
  const layer = transmission.layers[service.layer]
  return {
    ...parts,
    needed: Object.values(parts).reduce((sum, part) => sum + part),
    capacity: Math.floor(layer ? layerKbps(transmission, layer) : 0),
  }
}

import { ByteReader, sized, u16, u8 } from './bytes.ts'
import { descriptor } from './section.ts'

export const EMERGENCY_TAG = 0xfc
/** What fits one descriptor. Whether receivers read a second one is unknown. */
export const MAX_AREA_CODES = 125

export interface Signal {
  /** 0 is the first class of signal, 1 the second. */
  level: 0 | 1
  areas: number[]
}

export interface Emergency extends Signal {
  serviceId: number
  started: boolean
}

export function writeEmergency({ serviceId, started, level, areas }: Emergency): Buffer {
  const flags = (started ? 0x80 : 0) | (level << 6) | 0x3f
  return descriptor(EMERGENCY_TAG, u16(serviceId), u8(flags), sized(1, ...areas.map((area) => u16((area << 4) | 0xf))))
}

export function readEmergencies(descriptorBody: Buffer): Emergency[] {
  const reader = new ByteReader(descriptorBody)
  const emergencies: Emergency[] = []
  while (reader.remaining > 0) {
    const serviceId = reader.number(2)
    const flags = reader.number(1)
    const codes = new ByteReader(reader.sized(1))
    const areas = []
    while (codes.remaining > 0) areas.push(codes.number(2) >> 4)
    emergencies.push({ serviceId, started: Boolean(flags & 0x80), level: flags & 0x40 ? 1 : 0, areas })
  }
  return emergencies
}

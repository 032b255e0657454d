import { ByteReader, join, loop, sized, u16, u32, u8 } from './bytes.ts'
import { CAROUSEL_ID, CAROUSEL_TAG } from './carousel-format.ts'
import { encodeText } from './charset.ts'
import { EMERGENCY_TAG, readEmergencies, writeEmergency, type Emergency } from './emergency.ts'
import { descriptor, readDescriptors, TABLE, writeSection } from './section.ts'

export const PID = {
  pat: 0x00,
  nit: 0x10,
  sdt: 0x11,
  pcr: 0x1ff,
  superimpose: 0x116,
  pmt: 1031,
  ait: 2001,
  carousel: 2004,
} as const

export interface Service {
  networkId: number
  networkName: string
  serviceName: string
  /** UHF channel, 14 to 69. */
  physicalChannel: number
  virtualChannel: number
  /** The transmitter's own area, which a receiver that was never configured adopts. */
  areaCode: number
}

const DIGITAL_TELEVISION = 0x01
// Unassigned by the standard: only receivers that know this convention use the file. Televisions ignore it.
const CAP_APPLICATION = { type: 0x0003, organisation: 0x0a, id: 0x64, name: 'APP_CAP' }

/** The id of the network's first full-seg service (ABNT NBR 15603-2, annex H). */
export function serviceId({ networkId }: Service): number {
  return (networkId & 0x7ff) << 5
}

export function writePat(service: Service, version: number): Buffer {
  const body = join(u16(0), pid(PID.nit), u16(serviceId(service)), pid(PID.pmt))
  return writeSection({ tableId: TABLE.pat, extension: service.networkId, version, body })
}

export function writePmt(service: Service, version: number, emergency: Emergency | undefined): Buffer {
  const application = join(u16(CAP_APPLICATION.type), u8(0xe0))
  const body = join(
    pid(PID.pcr),
    loop(emergency ? [writeEmergency(emergency)] : []),
    stream(0x06, PID.superimpose, [descriptor(0x52, u8(0x38)), descriptor(0xfd, u16(0x0008), u8(0x3c))]),
    stream(0x05, PID.ait, [descriptor(0xfd, u16(0x00a3), application), descriptor(0x6f, application)]),
    stream(0x0b, PID.carousel, [
      descriptor(0x14, u16(CAROUSEL_TAG), u16(0), sized(1, u32(0x80000000), u32(0xffffffff))),
      descriptor(0x52, u8(CAROUSEL_TAG)),
      descriptor(0x13, u32(CAROUSEL_ID), u8(0)),
    ]),
  )
  return writeSection({ tableId: TABLE.pmt, extension: serviceId(service), version, body })
}

export function writeNit(service: Service, version: number): Buffer {
  const id = u16(serviceId(service))
  const name = encodeText(service.networkName).subarray(0, 20)
  const guardSixteenthMode3 = 0b0110
  const frequencyInSevenths = 3312 + 42 * (service.physicalChannel - 14)
  const transportDescriptors = loop([
    descriptor(0x41, id, u8(DIGITAL_TELEVISION)),
    descriptor(0xfa, u16((service.areaCode << 4) | guardSixteenthMode3), u16(frequencyInSevenths)),
    descriptor(0xcd, u8(service.virtualChannel, (name.length << 2) | 1), name, u8(0x0f, 1), id),
  ])
  const body = join(
    loop([descriptor(0x40, name), descriptor(0xfe, u8(0x03, 0x01))]),
    loop([u16(service.networkId), u16(service.networkId), transportDescriptors]),
  )
  return writeSection({ tableId: TABLE.nit, extension: service.networkId, version, body })
}

export function writeSdt(service: Service, version: number): Buffer {
  const noEventTables = 0xe0
  const running = 0x8
  const names = descriptor(
    0x48,
    u8(DIGITAL_TELEVISION),
    sized(1, encodeText(service.networkName)),
    sized(1, encodeText(service.serviceName)),
  )
  const body = join(
    u16(service.networkId),
    u8(0xff),
    u16(serviceId(service)),
    u8(noEventTables),
    loop([names], running),
  )
  return writeSection({ tableId: TABLE.sdt, extension: service.networkId, version, body })
}

export function writeAit(): Buffer {
  const present = 2
  const application = [
    u32(CAP_APPLICATION.organisation),
    u16(CAP_APPLICATION.id),
    u8(present),
    loop([
      descriptor(0x02, u16(0x0001), u8(0, 0x7f, CAROUSEL_TAG)),
      descriptor(0x00, sized(1, u16(1), u8(1, 0, 0)), u8(0xff, 1, 0)),
      descriptor(0x01, Buffer.from('spa'), sized(1, Buffer.from(CAP_APPLICATION.name))),
    ]),
  ]
  return writeSection({
    tableId: TABLE.ait,
    extension: CAP_APPLICATION.type,
    version: 0,
    body: join(loop([]), loop(application)),
  })
}

/** The emergencies signalled in a PMT's programme loop, the only place some receivers look. */
export function readPmtEmergencies(body: Buffer): Emergency[] {
  return readDescriptors(new ByteReader(body.subarray(2)).loop())
    .filter(({ tag }) => tag === EMERGENCY_TAG)
    .flatMap((found) => readEmergencies(found.body))
}

function pid(value: number): Buffer {
  return u16(0xe000 | value)
}

function stream(type: number, streamPid: number, descriptors: Buffer[]): Buffer {
  return join(u8(type), pid(streamPid), loop(descriptors))
}

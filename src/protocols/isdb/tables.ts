import { join, loop, sized, u16, u32, u8 } from './bytes.ts'
import { CAROUSEL_ID } from './carousel-format.ts'
import { encodeText } from './charset.ts'
import { crc32 } from './crc.ts'
import { writeEmergency, type Signal } from './emergency.ts'
import { PID, servicesOf, type Multiplex, type Pids, type Service } from './multiplex.ts'
import { descriptor, TABLE, TAG, writeSection } from './section.ts'
import { GUARDS, MODULATIONS } from './transmission.ts'

export const STREAM_TYPE = { privateSections: 0x05, privateData: 0x06, carousel: 0x0b, latm: 0x11, h264: 0x1b } as const
export const MJD_OF_1970 = 40_587

const CAP_APPLICATION = { organisation: 0x0a, id: 0x64 }

type Application = Pick<Multiplex, 'carouselTag' | 'applicationName' | 'applicationType'>

const serviceType = ({ isOneSeg }: Service): Buffer => u8(isOneSeg ? 0xc0 : 0x01)
const pid = (value: number): Buffer => u16(0xe000 | value)
const stream = (type: number, streamPid: number, descriptors: Buffer[]): Buffer =>
  join(u8(type), pid(streamPid), loop(descriptors))
const component = (tag: number): Buffer => descriptor(TAG.component, u8(tag))

export function writePat(multiplex: Multiplex, version: number): Buffer {
  const programmes = servicesOf(multiplex).map(({ id, pmtPid }) => join(u16(id), pid(pmtPid)))
  return writeSection({
    tableId: TABLE.pat,
    extension: multiplex.networkId,
    version,
    body: join(u16(0), pid(PID.nit), ...programmes),
  })
}

export function writePmt(multiplex: Multiplex, service: Service, version: number, signal: Signal | undefined): Buffer {
  const { id, pids, isOneSeg } = service
  const programme = [
    stream(STREAM_TYPE.h264, pids.video, [component(isOneSeg ? 0x81 : 0x00)]),
    stream(STREAM_TYPE.latm, pids.audio, [component(isOneSeg ? 0x83 : 0x10)]),
  ]
  const body = join(
    pid(pids.pcr),
    loop(signal ? [writeEmergency({ ...signal, serviceId: id, started: true })] : []),
    ...(multiplex.hasProgramme ? programme : []),
    alertStreams(multiplex, pids, isOneSeg),
  )
  return writeSection({ tableId: TABLE.pmt, extension: id, version, body })
}

/** A PMT's entries for the superimposed text, the AIT and the carousel. */
export function alertStreams(
  { carouselTag, applicationType }: Application,
  pids: Pick<Pids, 'text' | 'ait' | 'carousel'>,
  isOneSeg: boolean,
): Buffer {
  const application = join(u16(applicationType), u8(0xe0))
  return join(
    stream(STREAM_TYPE.privateData, pids.text, [
      component(isOneSeg ? 0x88 : 0x38),
      descriptor(TAG.dataComponent, u16(0x0008), u8(0x3c)),
    ]),
    stream(STREAM_TYPE.privateSections, pids.ait, [
      descriptor(TAG.dataComponent, u16(0x00a3), application),
      descriptor(0x6f, application),
    ]),
    stream(STREAM_TYPE.carousel, pids.carousel, [
      descriptor(0x14, u16(carouselTag), u16(0), sized(1, u32(0x80000000), u32(0xffffffff))),
      component(carouselTag),
      descriptor(TAG.carouselId, u32(CAROUSEL_ID), u8(0)),
    ]),
  )
}

export function writeNit(multiplex: Multiplex, version: number): Buffer {
  const { networkId, areaCode, guard, mode, physicalChannel, virtualChannel } = multiplex
  const services = servicesOf(multiplex).sort((a, b) => a.layer - b.layer)
  const name = encodeText(multiplex.streamName).subarray(0, 20)
  const frequencyInSevenths = 3312 + 42 * (physicalChannel - 14)
  const typeOf = ({ isOneSeg, modulation }: Service): number =>
    (isOneSeg ? 0x80 : 0) | ((2 - MODULATIONS.indexOf(modulation)) << 4) | 0xf
  const transportDescriptors = loop([
    descriptor(TAG.serviceList, ...services.map((service) => join(u16(service.id), serviceType(service)))),
    descriptor(
      TAG.terrestrial,
      u16((areaCode << 4) | (GUARDS.indexOf(guard) << 2) | (mode - 1)),
      u16(frequencyInSevenths),
    ),
    ...services.filter(({ isOneSeg }) => isOneSeg).map(({ id }) => descriptor(TAG.partialReception, u16(id))),
    descriptor(
      TAG.streamInformation,
      u8(virtualChannel, (name.length << 2) | services.length),
      name,
      ...services.map((service) => join(u8(typeOf(service), 1), u16(service.id))),
    ),
  ])
  const body = join(
    loop([descriptor(TAG.networkName, encodeText(multiplex.networkName)), descriptor(0xfe, u8(0x03, 0x01))]),
    loop([u16(networkId), u16(networkId), transportDescriptors]),
  )
  return writeSection({ tableId: TABLE.nit, extension: networkId, version, body })
}

export function writeSdt(multiplex: Multiplex, version: number): Buffer {
  const noEventTables = 0xe0
  const running = 0x8
  const services = servicesOf(multiplex).map((service) => {
    const names = [multiplex.networkName, service.name].map((name) => sized(1, encodeText(name)))
    return join(
      u16(service.id),
      u8(noEventTables),
      loop([descriptor(TAG.service, serviceType(service), ...names)], running),
    )
  })
  const body = join(u16(multiplex.networkId), u8(0xff), ...services)
  return writeSection({ tableId: TABLE.sdt, extension: multiplex.networkId, version, body })
}

/** ISDB gives the local time, not UTC. */
export function writeTot(localTime: number): Buffer {
  const clock = Buffer.from(new Date(localTime).toISOString().slice(11, 19).replaceAll(':', ''), 'hex')
  const section = join(
    u8(TABLE.tot),
    u16(0x700b),
    u16((MJD_OF_1970 + Math.floor(localTime / 86_400_000)) & 0xffff),
    clock,
    loop([]),
  )
  return join(section, u32(crc32(section)))
}

/** Type 3 is unassigned: only receivers that know this convention use the file. Televisions ignore it. */
export function writeAit({ carouselTag, applicationName, applicationType }: Application): Buffer {
  const present = 2
  const application = [
    u32(CAP_APPLICATION.organisation),
    u16(CAP_APPLICATION.id),
    u8(present),
    loop([
      descriptor(0x02, u16(0x0001), u8(0, 0x7f, carouselTag)),
      descriptor(0x00, sized(1, u16(1), u8(1, 0, 0)), u8(0xff, 1, 0)),
      descriptor(0x01, Buffer.from('spa'), sized(1, encodeText(applicationName))),
    ]),
  ]
  return writeSection({
    tableId: TABLE.ait,
    extension: applicationType,
    version: 0,
    body: join(loop([]), loop(application)),
  })
}

import { z } from 'zod'
import {
  PROFILES,
  SECOND_PIDS,
  USUAL_PIDS,
  USUAL_PMT_PID,
  type Multiplex,
  type Pids,
} from '../../protocols/isdb/multiplex.ts'
import { CODE_RATES, GUARDS, MODES, MODULATIONS } from '../../protocols/isdb/transmission.ts'
import { areaIdField } from '../areas.ts'
import { hostField, portField } from '../outputs.ts'
import { hexId } from '../stream-names.ts'
import { plutoSchema, simulatedSchema, type Transmitter } from './modem.ts'
import { THRESHOLDS } from './threshold.ts'
import { wakePolicySchema } from './wake-policy.ts'

export const DESTINATIONS = ['udp', 'rtp', 'file', 'inserter', 'pluto', 'simulated'] as const
export const FORMATS = ['constant', 'broadcast', 'variable'] as const
export const PROGRAMMES = ['none', 'card', 'video', 'relay-udp', 'relay-file'] as const
export const PICTURES = { fullSeg: ['1920x1080', '1280x720', '720x480'], oneSeg: ['320x180', '352x288'] } as const
export const MOST_AREA_ROWS = 4096

const broadcastNameField = z.string().trim().min(1).max(20)
/** Below are the standard's tables, and above the one-seg PMTs. */
const pidField = z.int().min(0x30).max(0x1fc7)
const address = { host: hostField, port: portField }
const pathField = z.string().trim().min(1).max(260)

const pidsSchema = (usual: Pids): z.ZodType<Pids, Pids | undefined> =>
  z
    .object({ video: pidField, audio: pidField, pcr: pidField, text: pidField, ait: pidField, carousel: pidField })
    .default(usual)

const layer = {
  modulation: z.enum(MODULATIONS),
  codeRate: z.enum(CODE_RATES),
  interleave: z.int().min(0).max(3),
  audioKbps: z.int().min(16).max(384),
}

/** With neither an area nor a geocode, it goes with every alert. */
const areaCodeSchema = z.object({
  code: z.int().min(0).max(0xfff),
  areaId: areaIdField.nullable(),
  /** A CAP geocode's value, or `name=value`. */
  geocode: z.string().trim().max(120).optional(),
  /** Made up for practice. No live output takes it. */
  invented: z.boolean().optional(),
})
export type AreaCode = z.infer<typeof areaCodeSchema>

// What has a default is missing from older outputs, which keep the stream that they had.
export const televisionSettingsSchema = z.object({
  destination: z.discriminatedUnion('kind', [
    z.object({ kind: z.enum(['udp', 'rtp']), ...address }),
    z.object({ kind: z.literal('inserter'), ...address }),
    plutoSchema,
    simulatedSchema,
    z.object({
      kind: z.literal('file'),
      /** A bare name lands in the station's `television` folder. */
      path: z
        .string()
        .trim()
        .max(260)
        .regex(/^([^/\\]+|(\/|[a-z]:[/\\]|\\\\).+)\.ts$/i, 'tv.fileName'),
    }),
  ]),
  format: z.enum(FORMATS).default('variable'),
  programme: z
    .discriminatedUnion('kind', [
      z.object({ kind: z.enum(['none', 'card']) }),
      z.object({ kind: z.literal('video'), path: pathField }),
      z.object({ kind: z.literal('relay-file'), path: pathField }),
      z.object({ kind: z.literal('relay-udp'), ...address }),
    ])
    .default({ kind: 'none' }),
  profile: z.enum(PROFILES).default('full-seg'),
  networkId: z.int().min(1).max(0xffff),
  networkName: broadcastNameField,
  serviceName: broadcastNameField,
  /** Empty for the network's. */
  streamName: z.string().trim().max(20).default(''),
  serviceNumber: z.int().min(0).max(7).default(0),
  physicalChannel: z.int().min(14).max(69),
  virtualChannel: z.int().min(1).max(99),
  utcOffsetHours: z.int().min(-12).max(14).default(-5),
  mode: z.literal(MODES).default(3),
  guard: z.enum(GUARDS).default('1/16'),
  /** Of the full-seg service. */
  carouselKbps: z.int().min(32).max(16_000),
  fullSeg: z.object({ ...layer, picture: z.enum(PICTURES.fullSeg), videoKbps: z.int().min(300).max(20_000) }).default({
    modulation: '64qam',
    codeRate: '3/4',
    interleave: 2,
    picture: '1280x720',
    videoKbps: 6000,
    audioKbps: 128,
  }),
  oneSeg: z
    .object({
      ...layer,
      picture: z.enum(PICTURES.oneSeg),
      // The most that H.264 level 1.3 allows.
      videoKbps: z.int().min(64).max(768),
      carouselKbps: z.int().min(32).max(1500),
    })
    .default({
      modulation: 'qpsk',
      codeRate: '2/3',
      interleave: 3,
      picture: '320x180',
      videoKbps: 180,
      audioKbps: 32,
      carouselKbps: 100,
    }),
  pmtPid: pidField.default(USUAL_PMT_PID),
  pids: pidsSchema(USUAL_PIDS),
  secondPids: pidsSchema(SECOND_PIDS),
  carouselTag: z.int().min(0).max(0xff).default(0x0c),
  applicationName: broadcastNameField.default('APP_CAP'),
  applicationType: z.int().min(1).max(0x7fff).default(3),
  compresses: z.boolean().default(false),
  pauseSeconds: z.int().min(0).max(120).default(1),
  /** Stands for the policy while there is none. */
  wakeThreshold: z.enum(THRESHOLDS).default('severe'),
  wakePolicy: wakePolicySchema.nullable().default(null),
  /** Receivers match by equality, so one set to its province needs the province's code. */
  sendsParents: z.boolean().default(true),
  /** The first is also the transmitter's own. */
  areaCodes: z.array(areaCodeSchema).max(MOST_AREA_ROWS),
})
export type TelevisionSettings = z.infer<typeof televisionSettingsSchema>

export const USUAL_TELEVISION = televisionSettingsSchema.parse({
  destination: { kind: 'file', path: 'atalaya.ts' },
  format: 'constant',
  networkName: 'Atalaya',
  serviceName: 'Alertas',
  networkId: 1,
  physicalChannel: 30,
  virtualChannel: 1,
  carouselKbps: 500,
  compresses: true,
  areaCodes: [],
})

export function isTransmitter(destination: TelevisionSettings['destination']): destination is Transmitter {
  return destination.kind === 'pluto' || destination.kind === 'simulated'
}

export function multiplexOf(settings: TelevisionSettings): Multiplex {
  const { fullSeg, carouselKbps, streamName, networkName, areaCodes, programme } = settings
  return {
    ...settings,
    // It is what tells our own modulator, too, each packet's layer and the flag.
    format: isTransmitter(settings.destination) ? 'broadcast' : settings.format,
    fullSeg: { ...fullSeg, carouselKbps },
    streamName: streamName || networkName,
    areaCode: areaCodes[0]?.code ?? 0,
    hasProgramme: programme.kind === 'card' || programme.kind === 'video',
  }
}

export function formatAreaCode(code: number): string {
  return hexId(code, 3)
}

import { mkdir, mkdtemp, open, rename, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { readCap } from '../../../protocols/cap/read.ts'
import type { OnAir } from '../../../protocols/isdb/alert-carrier.ts'
import { quickBytes } from '../../../protocols/isdb/carousel-rota.ts'
import { servicesOf } from '../../../protocols/isdb/multiplex.ts'
import { Multiplexer } from '../../../protocols/isdb/multiplexer.ts'
import { Relay } from '../../../protocols/isdb/relay.ts'
import { publicSentences, type Notice } from '../../../shared/alerts/notice.ts'
import { multiplexOf, type TelevisionSettings } from '../../../shared/channels/television.ts'
import { signalLevelOf, wakePolicyOf } from '../../../shared/channels/wake-policy.ts'
import { Refusal, type Message } from '../../../shared/messages/index.ts'
import { explainingXml } from '../../platform/xml-refusal.ts'
import { layOutBanner } from './banner.ts'
import { carouselFilesOf } from './carousel-files.ts'
import { cardOf, type Card } from './programme/card.ts'
import { encode, encodingsOf, type Encoded } from './programme/encoder.ts'
import { openClip, type ClipFile } from './stream/clip-file.ts'
import { playFile } from './stream/inputs.ts'
import { tuneTo } from './tune.ts'

export interface Broadcast {
  onAir: OnAir
  card: Card
  notes: Message[]
}

export interface Muxed {
  bytes: number
  audio: Encoded['audio'][]
  notes: Message[]
}

const SLICE_MS = { own: 200, relayed: 10 }
/** No picture begins this near the end, so that the file holds none in part. */
const LAST_PICTURE_MS = 450

/** What a CAP file puts on air. The areas are the caller's word, so they are signalled whatever the severity. */
export function broadcastOf(stem: string, xml: Buffer, areas: number[], settings: TelevisionSettings): Broadcast {
  const { infos, status, msgType, scope } = explainingXml(() => readCap(xml)).alert
  if (scope !== 'Public') throw new Refusal('plan.notPublic')
  const isCancel = msgType === 'Cancel'
  if (infos.length === 0 && !isCancel) throw new Refusal('tv.noInfo')
  const notice: Notice = {
    kind: 'alert',
    exercise: status !== 'Actual',
    isPublic: true,
    infos,
    areaIdsOf: () => [],
    givenAreasOf: () => [],
  }
  const { pages, warnings: notes } = isCancel ? { pages: [], warnings: [] as Message[] } : layOutBanner(notice)
  const isOver = isCancel || infos.every(({ responseTypes }) => responseTypes.includes('AllClear'))
  const wake = isOver ? [] : areas
  const levels = infos.flatMap((info) => signalLevelOf(info, wakePolicyOf(settings)) ?? [])
  if (wake.length === 0) notes.push({ code: isOver ? 'tv.endsWaking' : 'tv.noAreaGiven' })
  else if (levels.length === 0) notes.push({ code: 'tv.wakesAnyway' })
  const signal = wake.length > 0 ? { areas: wake, level: levels[0] ?? 0 } : undefined
  const showing = { exercise: notice.exercise, headline: publicSentences(notice)[0] ?? '', wake }
  return {
    onAir: { signal, pages, files: carouselFilesOf(stem, xml, infos) },
    card: cardOf(settings.serviceName, isCancel ? undefined : showing),
    notes,
  }
}

/** Writes a stream as fast as it can be made. */
export async function muxToFile(
  { onAir, card }: Broadcast,
  settings: TelevisionSettings,
  seconds: number,
  out: string,
  onProgress: (share: number) => void,
): Promise<Muxed> {
  await using cleanUp = new AsyncDisposableStack()
  const { programme } = settings
  if (programme.kind === 'relay-file') {
    const input = cleanUp.adopt(playFile(programme.path, false), (opened) => opened.close())
    const relay = new Relay(multiplexOf(settings), { content: 0, pmt: 0 })
    relay.show(onAir)
    function* passed(): Generator<Buffer> {
      for (let now = 0, empty = 0; now < seconds * 1000 && empty < 200; now += SLICE_MS.relayed) {
        const chunk = input.take(now)
        empty = chunk.length === 0 ? empty + 1 : 0
        if (chunk.length > 0) yield relay.pass(chunk, now)
      }
      if (!relay.isReady) throw new Refusal('tv.noService')
    }
    return {
      bytes: await writeWhole(out, passed()),
      audio: [],
      notes: relay.isCrowded ? [{ code: 'tv.inputCrowded' }] : [],
    }
  }

  const folder = cleanUp.adopt(await mkdtemp(join(tmpdir(), 'atalaya-tv-')), (path) =>
    rm(path, { recursive: true, force: true }),
  )
  const material = programme.kind === 'video' ? { path: programme.path, seconds: Math.max(2, seconds) } : { card }
  const encoded: Encoded[] = []
  const notes: Message[] = []
  try {
    for (const encoding of programme.kind === 'none' ? [] : encodingsOf(settings))
      encoded.push(await encode(material, encoding, join(folder, `${encoded.length}.ts`), { onProgress }))
  } catch (error) {
    if (!(error instanceof Refusal) || (programme.kind === 'video' && error.reason.code !== 'tv.noFfmpeg')) throw error
    encoded.length = 0
    notes.push(error.reason)
  }
  const bytes = await writeMultiplex(onAir, settings, encoded, seconds, out)
  return { bytes, audio: encoded.map(({ audio }) => audio), notes }
}

export async function writeMultiplex(
  onAir: OnAir,
  settings: TelevisionSettings,
  encoded: ClipFile[],
  seconds: number,
  out: string,
): Promise<number> {
  using cleanUp = new DisposableStack()
  const versions = { content: 0, pmt: 0 }
  const startedAt = Date.now()
  const multiplexer = new Multiplexer(
    { ...multiplexOf(settings), hasProgramme: encoded.length > 0 },
    versions,
    (ms) => startedAt + ms,
  )
  multiplexer.show(onAir)
  multiplexer.play(encoded.map((file) => cleanUp.adopt(openClip(file), (clip) => clip.close())))
  function* made(): Generator<Buffer> {
    for (const end of [seconds * 1000 - LAST_PICTURE_MS, seconds * 1000]) {
      while (multiplexer.now < end) yield multiplexer.until(Math.min(end, multiplexer.now + SLICE_MS.own))
      multiplexer.play([])
    }
  }
  return await writeWhole(out, made())
}

/** Reads a stream back. Undefined if the CAP file is whole in it. */
export async function shortfallOf(
  { onAir: { files } }: Broadcast,
  settings: TelevisionSettings,
  out: string,
): Promise<Message | undefined> {
  const carried = [...(await tuneTo(out)).carousels.values()].filter((each) =>
    each.contents().files.some(({ content }) => files[0]?.content.equals(content)),
  )
  const services = servicesOf(multiplexOf(settings))
  if (carried.length >= (settings.programme.kind === 'relay-file' ? 1 : services.length)) return undefined
  const kbps = Math.min(...services.map(({ carouselKbps }) => carouselKbps))
  return {
    code: 'tv.fileNotWhole',
    params: { seconds: 2 + Math.ceil((2 * (files[0]?.content.length ?? 0)) / quickBytes(kbps)) },
  }
}

/** A failure leaves what was there. */
async function writeWhole(path: string, chunks: Iterable<Buffer>): Promise<number> {
  const part = `${path}.part`
  let bytes = 0
  await mkdir(dirname(path), { recursive: true })
  try {
    {
      await using file = await open(part, 'w')
      for (const chunk of chunks) {
        await file.writeFile(chunk)
        bytes += chunk.length
      }
    }
    await rename(part, path)
  } finally {
    await rm(part, { force: true })
  }
  return bytes
}

import { copyFile, mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { CLIP_PIDS } from '../../../../protocols/isdb/programme.ts'
import type { TelevisionSettings } from '../../../../shared/channels/television.ts'
import { Refusal } from '../../../../shared/messages/index.ts'
import { fontPath } from '../../../platform/paths.ts'
import type { ClipFile } from '../stream/clip-file.ts'
import { CARD_SECONDS, cardFilters, type Card } from './card.ts'
import { hasHighEfficiencyAac, inputArguments, lastLine, probe, runFfmpeg } from './ffmpeg.ts'

export type Material = { card: Card } | { path: string; seconds?: number }

export interface Encoding {
  isOneSeg: boolean
  picture: string
  videoKbps: number
  audioKbps: number
}

export interface Encoded extends ClipFile {
  audio: 'AAC-LC' | 'HE-AAC v2'
}

interface Watching {
  signal?: AbortSignal | undefined
  onProgress?: (share: number) => void
}

/** Two pictures of one-seg take as long as four of full-seg. */
const FRAME_MS = { fullSeg: 1001 / 30, oneSeg: 1001 / 15 }

/** In the order of the multiplex's services. */
export function encodingsOf({ profile, fullSeg, oneSeg }: TelevisionSettings): Encoding[] {
  const of = ({ picture, videoKbps, audioKbps }: Omit<Encoding, 'isOneSeg'>, isOneSeg: boolean): Encoding => ({
    isOneSeg,
    picture,
    videoKbps,
    audioKbps,
  })
  return [...(profile === 'one-seg' ? [] : [of(fullSeg, false)]), ...(profile === 'full-seg' ? [] : [of(oneSeg, true)])]
}

/** Writes a clip that the multiplexer can loop. The file appears whole or not at all. */
export async function encode(
  material: Material,
  encoding: Encoding,
  path: string,
  { signal, onProgress }: Watching = {},
): Promise<Encoded> {
  const isEfficient = encoding.isOneSeg && (await hasHighEfficiencyAac(signal))
  await mkdir(dirname(path), { recursive: true })
  const folder = await mkdtemp(`${path}.part-`)
  try {
    const { args, seconds } = await sourceArguments(material, encoding, folder, signal)
    const frameMs = FRAME_MS[encoding.isOneSeg ? 'oneSeg' : 'fullSeg']
    let frames = 0
    const onLine = (line: string): void => {
      if (!line.startsWith('frame=')) return
      frames = Number(line.slice(6))
      if (seconds) onProgress?.(Math.min(1, (frames * frameMs) / 1000 / seconds))
    }
    const codecs = [...videoArguments(encoding, 'card' in material), ...audioArguments(encoding, isEfficient)]
    const { status, log } = await runFfmpeg(['-v', 'error', '-progress', 'pipe:1', ...args, ...codecs, 'clip.ts'], {
      signal,
      folder,
      onLine,
    })
    if (status !== 0)
      throw new Refusal('tv.encodingFailed', { detail: status === null ? 'ffmpeg was killed' : lastLine(log) })
    if (frames * frameMs < 900) throw new Refusal('tv.notVideo', { detail: '< 1 s' })
    await rename(join(folder, 'clip.ts'), path)
    return { path, durationMs: frames * frameMs, audio: isEfficient ? 'HE-AAC v2' : 'AAC-LC' }
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

async function sourceArguments(
  material: Material,
  { picture, isOneSeg }: Encoding,
  folder: string,
  signal?: AbortSignal,
): Promise<{ args: string[]; seconds: number | undefined }> {
  const [width = 0, height = 0] = picture.split('x').map(Number)
  // Standard definition shows 16:9 with pixels that are not square.
  const canvas = `${picture === '720x480' ? 854 : width}:${height}`
  const finish = `scale=${width}:${height},${picture === '720x480' ? 'setdar=16/9' : 'setsar=1'},format=yuv420p,fps=${isOneSeg ? 15 : 30}000/1001:start_time=0`
  if ('card' in material) {
    const { video, audio, texts } = cardFilters(material.card, canvas.replace(':', 'x'), height)
    await copyFile(fontPath('Medium'), join(folder, 'font.ttf'))
    for (const [name, text] of Object.entries(texts)) await writeFile(join(folder, name), text)
    return {
      args: [
        '-filter_complex',
        `${video},${finish}[v];${audio}[a]`,
        '-map',
        '[v]',
        '-map',
        '[a]',
        '-t',
        String(CARD_SECONDS),
      ],
      seconds: CARD_SECONDS,
    }
  }
  const { seconds, hasAudio } = await probe(material.path, signal)
  const fit = `yadif=deint=interlaced,scale=iw*sar:ih,scale=${canvas}:force_original_aspect_ratio=decrease:force_divisible_by=2,pad=${canvas}:-1:-1`
  const args = [
    ...inputArguments(material.path),
    ...(hasAudio
      ? ['-map', '0:V:0', '-map', '0:a:0']
      : ['-f', 'lavfi', '-i', 'anullsrc', '-map', '0:V:0', '-map', '1:a']),
    ...['-vf', `${fit},${finish}`, '-af', 'aresample=async=1:first_pts=0,apad', '-shortest'],
    ...(material.seconds === undefined ? [] : ['-t', String(material.seconds)]),
  ]
  return { args, seconds: seconds === undefined ? material.seconds : Math.min(seconds, material.seconds ?? Infinity) }
}

function videoArguments({ isOneSeg, videoKbps }: Encoding, isStill: boolean): string[] {
  return [
    ...['-c:v', 'libx264', '-preset', isStill ? 'ultrafast' : 'veryfast'],
    ...(isOneSeg
      ? ['-profile:v', 'baseline', '-level', '1.3', '-g', '15']
      : ['-profile:v', 'high', '-level', '4.0', '-g', '30']),
    // The buffer is shorter than the lead with which the multiplexer sends a picture.
    ...['-b:v', `${videoKbps}k`, '-maxrate', `${videoKbps}k`, '-bufsize', `${Math.round(videoKbps * 0.4)}k`],
  ]
}

function audioArguments({ isOneSeg, audioKbps }: Encoding, isEfficient: boolean): string[] {
  return [
    ...(isEfficient ? ['-c:a', 'libfdk_aac', '-profile:a', 'aac_he_v2'] : ['-c:a', 'aac']),
    ...['-ac', '2', '-ar', isOneSeg && !isEfficient ? '24000' : '48000', '-b:a', `${audioKbps}k`],
    // Half of the delay is the longest piece of sound.
    ...['-f', 'mpegts', '-mpegts_flags', 'latm', '-max_delay', '240000', '-pes_payload_size', '1400'],
    ...['-streamid', `0:${CLIP_PIDS.video}`, '-streamid', `1:${CLIP_PIDS.audio}`],
  ]
}

import { SECOND } from '../../shared/time.ts'
import { findGnuRadio } from '../features/modem/index.ts'
import { runFfmpeg } from '../features/television/index.ts'
import { howToInstall, say, type Examination, type Finding } from './finding.ts'

// Other people's programs, found as a station would find them.

const ANSWER_MS = 30 * SECOND
/** What the programme's encoder asks for. Some builds leave out the first or the last. */
const FFMPEG_PARTS = ['libx264', 'aac', 'drawtext']

export async function checkFfmpeg(examination: Examination): Promise<Finding[]> {
  const name = 'ffmpeg'
  const advice = howToInstall(examination, name)
  const [about, encoders, filters] = await Promise.all(['-version', '-encoders', '-filters'].map(askFfmpeg))
  const version = /^ffmpeg version (\S+)/.exec(about ?? '')?.[1]
  if (!version) return [{ name, state: 'missing', found: say(examination, 'noFfmpeg'), advice }]
  // Each line of a list is flags, a name and a description.
  const listed = [encoders, filters].flatMap((list = '') => list.split('\n').map((line) => line.trim().split(/\s+/)[1]))
  const parts = FFMPEG_PARTS.filter((part) => !listed.includes(part)).join(', ')
  if (parts) return [{ name, state: 'missing', found: say(examination, 'ffmpegLacks', { version, parts }), advice }]
  return [{ name, state: 'ok', found: say(examination, 'ffmpeg', { version }) }]
}

async function askFfmpeg(question: string): Promise<string> {
  const lines: string[] = []
  const run = { signal: AbortSignal.timeout(ANSWER_MS), onLine: (line: string) => void lines.push(line) }
  const answer = await runFfmpeg([question], run).catch(() => undefined)
  return answer?.status === 0 ? lines.join('\n') : ''
}

export async function checkGnuRadio(examination: Examination): Promise<Finding[]> {
  const installation = await findGnuRadio()
  const advice = howToInstall(examination, 'gnuRadio')
  const [major = 0, minor = 0] = installation?.version.match(/\d+/g)?.map(Number) ?? []
  if (!installation || major * 100 + minor < 310)
    return [{ name: 'gnuradio', state: 'missing', found: say(examination, 'noGnuRadio'), advice }]
  const { version, python, hasPluto, hasRtlSdr } = installation
  return [
    { name: 'gnuradio', state: 'ok', found: say(examination, 'gnuRadio', { version, python }) },
    hasPluto
      ? { name: 'pluto', state: 'ok', found: say(examination, 'pluto') }
      : { name: 'pluto', state: 'missing', found: say(examination, 'noPluto'), advice },
    hasRtlSdr
      ? { name: 'rtl-sdr', state: 'ok', found: say(examination, 'rtlSdr') }
      : {
          name: 'rtl-sdr',
          state: 'missing',
          found: say(examination, 'noRtlSdr'),
          advice: howToInstall(examination, 'rtlSdr'),
        },
  ]
}

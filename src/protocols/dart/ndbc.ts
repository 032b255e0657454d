import { decodeText } from '../text/decode.ts'
import { inOrder, utc, type Cadence, type Sample } from './sample.ts'

export interface NdbcRecord {
  /** Oldest first, whichever way the file runs. */
  samples: Sample[]
  /** Rows that say there was no reading. */
  missing: number
  /** The numbers of the lines that start as a row does, and cannot be read. */
  unreadable: number[]
}

const CADENCES: Record<string, Cadence> = { 1: 900, 2: 60, 3: 15 }
const MISSING_METRES = 9999
const DEEPEST_METRES = 11_500
/** Blanks in NDBC's own files, and whatever a spreadsheet put in their place. */
const GAP = String.raw`[\s,;|]+`
const ROW = new RegExp(
  String.raw`^(\d{4}|\d\d)${GAP}${String.raw`(\d\d?)${GAP}`.repeat(5)}([123])(?:[\s,;|]+(\d.*?|MM|NaN|N/?A|-|null))?[\s,;|]*$`,
  'i',
)

/** NDBC's DART text: `YYYY MM DD hh mm ss T HEIGHT`, in UTC and metres. Titles, headers and comments are passed over. */
export function readNdbc(bytes: Uint8Array): NdbcRecord {
  const byKey = new Map<number, Sample>()
  const record: NdbcRecord = { samples: [], missing: 0, unreadable: [] }
  decodeText(bytes)
    .text.split(/\r\n|[\r\n]/)
    .forEach((text, index) => {
      const line = text.replace(/["\uFEFF]/g, '').replace(/^[\s,;|]+/, '')
      if (!/^\d/.test(line)) return
      const sample = line.length < 200 ? readRow(line) : undefined
      if (sample === undefined) record.unreadable.push(index + 1)
      else if (sample === null) record.missing++
      else byKey.set(sample.at + sample.cadence, sample)
    })
  return { ...record, samples: [...byKey.values()].sort(inOrder) }
}

/** Null for a row with no reading. */
function readRow(line: string): Sample | null | undefined {
  const [, year = '', ...cells] = ROW.exec(line) ?? []
  const [kind = '', height = ''] = cells.slice(5)
  const century = year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900
  const at = utc([century + Number(year), ...cells.slice(0, 5).map(Number)])
  const cadence = CADENCES[kind]
  if (at === undefined || !cadence) return undefined
  if (!/^\d/.test(height)) return null
  const metres = metresOf(height)
  if (metres === MISSING_METRES) return null
  return metres > 0 && metres < DEEPEST_METRES ? { at, cadence, mm: Math.round(metres * 1000) } : undefined
}

/** Heights have decimals, so the last mark is the decimal one and any other parts thousands. */
function metresOf(text: string): number {
  const [, whole, fraction = ''] = /^(\d+|\d\d?[.,' \u00A0\u202F]\d{3}(?=[.,]))(?:[.,](\d+))?$/.exec(text) ?? []
  return whole === undefined ? NaN : Number(`${whole.replace(/\D/g, '')}.${fraction}`)
}

export function writeNdbc(samples: Sample[]): string {
  const rows = samples.map(({ at, cadence, mm }) => {
    const time = new Date(at).toISOString().slice(0, 19).replace(/\D/g, ' ')
    return `${time} ${{ 900: 1, 60: 2, 15: 3 }[cadence]} ${(mm / 1000).toFixed(3)}\n`
  })
  return `#YY  MM DD hh mm ss T   HEIGHT\n#yr  mo dy hr mn  s -        m\n${rows.join('')}`
}

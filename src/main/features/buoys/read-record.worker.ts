import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import type { Position } from '../../../protocols/cap/model.ts'
import { writeNdbc, type NdbcRecord } from '../../../protocols/dart/ndbc.ts'
import type { QuakeFields } from '../../../shared/tsunami/quakes.ts'
import { answer } from '../../platform/worker.ts'
import { readQuakeFile, readRecordFile } from './files.ts'
import { analyse, type Analysis } from './trace.ts'

export interface ReadJob {
  /** The bytes, or a file's path. */
  from: Uint8Array | string
  /** With it, the record is also analysed and packed. The earthquake may be a file's path. */
  site?: { position: Position; quake: QuakeFields | string | null }
}

export type ReadRecord = NdbcRecord
export interface AnalysedRecord extends Omit<NdbcRecord, 'samples'> {
  analysis: Analysis
  quake: QuakeFields | null
  gzip: Uint8Array
}

await answer(({ from, site }: ReadJob): ReadRecord | AnalysedRecord => {
  const { samples, ...notes } = readRecordFile(typeof from === 'string' ? readFileSync(from) : from)
  if (!site) return { samples, ...notes }
  const quake =
    typeof site.quake === 'string' ? (readQuakeFile(readFileSync(site.quake), samples)[0] ?? null) : site.quake
  return {
    ...notes,
    quake,
    analysis: analyse(samples, site.position, quake ? [quake] : []),
    gzip: gzipSync(writeNdbc(samples)),
  }
})

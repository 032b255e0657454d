import { readFileSync } from 'node:fs'
import { Mofjeld } from '../../src/main/features/buoys/detection/mofjeld.ts'
import { Trace } from '../../src/main/features/buoys/trace.ts'
import type { Position } from '../../src/protocols/cap/model.ts'
import { readNdbc } from '../../src/protocols/dart/ndbc.ts'
import { readEarthquakes } from '../../src/protocols/hazards/earthquakes.ts'
import { MINUTE } from '../../src/shared/time.ts'
import { dataPath } from './needs.ts'

export const samplesIn = (file: string) => readNdbc(readFileSync(dataPath('dart', file))).samples

/** The real records, with what was worked out for each apart from this project. Times are minutes after the origin. */
export function realRecords() {
  const [header = [], ...rows] = readFileSync(dataPath('dart', 'expected.tsv'), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'))
  return rows.map((row) => {
    const cell = (name: string) => row[header.indexOf(name)] ?? ''
    const figure = (name: string) => parseFloat(cell(name))
    const [file, quakeFile] = [cell('file'), cell('file').replace(/_\d+\.txt/, '_usgs.geojson')]
    const [quake] = readEarthquakes(readFileSync(dataPath('dart', quakeFile))).events
    const origin = { at: quake?.at ?? 0, position: quake?.position ?? [0, 0], magnitude: quake?.magnitude ?? 0 }
    return {
      ...{
        file,
        quakeFile,
        origin,
        name: file.slice(7, -4),
        kind: cell('class'),
        position: [figure('lon'), figure('lat')] as Position,
      },
      ...{
        km: figure('distance_km'),
        onset: figure('onset_min'),
        crestMm: figure('crest_mm'),
        baseline: figure('mofjeld_first_min'),
      },
      minutesOf: (at: number | undefined) => ((at ?? NaN) - origin.at) / MINUTE,
    }
  })
}
export type RealRecord = ReturnType<typeof realRecords>[number]

export function analysed({ file, position, origin }: RealRecord, withOrigin: boolean) {
  const samples = samplesIn(file)
  const { events } = new Trace(position, withOrigin ? [origin] : []).push(samples).detector
  const mofjeld = new Mofjeld()
  const baseline = samples.find((sample) => mofjeld.push(sample) && sample.at > origin.at)?.at
  return { events, waves: events.filter(({ kind }) => kind === 'tsunami'), baseline }
}

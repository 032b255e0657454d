import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { Checker } from '../../src/protocols/cap/check/check.ts'
import { crossesItself } from '../../src/protocols/cap/crossing.ts'
import type { Position } from '../../src/protocols/cap/model.ts'
import { dataPath, has } from '../support/needs.ts'
import { percentile, print, timed } from './report.ts'

const HUGE = 'us-nws-huge-polygons.xml'
const ROUNDS = 50

const pathOf = (name: string) => dataPath('cap', 'alerts', name)
const check = (bytes: Buffer) => new Checker().check(bytes)
const median = async (rounds: number, job: () => unknown) =>
  percentile(await timed(rounds, () => Promise.resolve(job())), 0.5)

/** For one file, less the time it takes to start and to load the schema. */
async function xmllintMs(name: string, copies: number) {
  const version = check(readFileSync(pathOf(name)))[0]?.version.replace('.', '') ?? ''
  const run = (count: number) => {
    const files = Array<string>(count).fill(pathOf(name))
    try {
      execFileSync(
        'xmllint',
        ['--noout', '--nonet', '--schema', dataPath('cap', 'xsd', `cap${version}.xsd`), ...files],
        {
          stdio: 'ignore',
        },
      )
    } catch {
      // Its verdict is not what is measured.
    }
  }
  return ((await median(3, () => run(copies + 1))) - (await median(3, () => run(1)))) / copies
}

export async function benchCap() {
  if (!has('data', 'xmllint')) {
    console.log('The CAP benchmark needs the test data and xmllint.')
    return
  }
  const hugeBytes = readFileSync(pathOf(HUGE))
  const huge = await timed(5, () => Promise.resolve(check(hugeBytes)))

  const files = []
  for (const name of readdirSync(dataPath('cap', 'alerts')).filter((each) => each !== HUGE)) {
    const bytes = readFileSync(pathOf(name))
    const isSigned = check(bytes)[0]?.signature.state !== 'unsigned'
    files.push({ isSigned, ms: await median(ROUNDS, () => check(bytes)), xmllint: await xmllintMs(name, ROUNDS) })
  }
  for (const [what, some, share, target] of [
    ['median file', files, 0.5, 1],
    ['file at p90', files, 0.9, undefined],
    ['median signed file', files.filter(({ isSigned }) => isSigned), 0.5, undefined],
  ] as const) {
    const of = (key: 'ms' | 'xmllint') =>
      percentile(
        some.map((file) => file[key]),
        share,
      )
    const beside = `xmllint, schema only: ${of('xmllint').toFixed(2)} ms`
    print({
      what: `CAP check, ${what} of ${some.length}`,
      value: of('ms'),
      unit: 'ms',
      ...(target && { target }),
      beside,
    })
  }
  print({
    what: 'CAP check, 93,040 points, slowest of 5',
    value: Math.max(...huge),
    unit: 'ms',
    target: 1000,
    beside: `xmllint, schema only: ${(await xmllintMs(HUGE, 5)).toFixed(1)} ms`,
  })

  // That alert's points are in 212 rings, which would hide a quadratic test.
  const star = (points: number) =>
    Array.from({ length: points + 1 }, (_, index): Position => {
      const [angle, radius] = [((index % points) / points) * 2 * Math.PI, 1 + (index % 2) / 10]
      return [radius * Math.cos(angle), radius * Math.sin(angle)]
    })
  const [small, large] = [star(9304), star(93_040)]
  print({
    what: 'Crossing test, one ring of 93,040 points',
    value: await median(3, () => crossesItself(large)),
    unit: 'ms',
    target: 1000,
    beside: `a tenth of the points: ${(await median(3, () => crossesItself(small))).toFixed(1)} ms`,
  })
}

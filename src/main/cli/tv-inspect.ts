import type { Command } from 'commander'
import { reportOf, type StreamReport } from '../../protocols/isdb/report.ts'
import { formatAreaCode } from '../../shared/channels/television.ts'
import { hexId, tableName } from '../../shared/stream-names.ts'
import { tuneTo } from '../features/television/index.ts'
import { aboutFile, printResult, withExample, type GlobalOptions } from './output.ts'

export function addInspect(tv: Command): void {
  const command = withExample(tv.command('inspect <file>'), 'atalaya tv inspect drill-out/tv.ts')
    .description('say what a 188- or 204-byte stream carries, and what is wrong with it')
    .option('--json', 'print {packetSize, services: [{id, pmtPid}], ewbs: [{serviceId, started, level, areas}], texts}')
    .action(async (file: string) => {
      const report = reportOf(await aboutFile(file, () => tuneTo(file)))
      printResult(command.optsWithGlobals<GlobalOptions>(), report, [
        ...summary(report),
        ...contents(report),
        ...measures(report),
      ])
    })
}

function summary({
  packetSize,
  packets,
  seconds,
  kbps,
  network,
  time,
  transmission,
  ewbs,
  texts,
}: StreamReport): string[] {
  const tuning = network && [
    network.virtualChannel !== undefined && `channel ${network.virtualChannel}`,
    network.areaCode !== undefined &&
      `area ${formatAreaCode(network.areaCode)}, mode ${network.mode}, guard ${network.guard}`,
    network.frequenciesHz.length > 0 && `${network.frequenciesHz.join(', ')} Hz`,
  ]
  return [
    packetSize === null
      ? 'Bare sections or PES packets.'
      : `${packets} packets of ${packetSize} bytes${kbps === null ? '' : `, ${seconds} s at ${kbps} kbit/s`}.`,
    ...(network
      ? [[`Network ${hexId(network.id)} "${network.name}"`, ...(tuning ?? [])].filter(Boolean).join(', ')]
      : []),
    ...(time ? [`Time: ${time}`] : []),
    ...(transmission
      ? [
          `Emergency flag for the modulator: ${transmission.flag ? 'up' : transmission.hasSeenFlag ? 'down, and it was up' : 'down'}`,
        ]
      : []),
    ...ewbs.map(
      ({ serviceId, started, level, areas, isOnAir }) =>
        `EWBS ${started ? 'ALERT' : 'test or end'}: service ${hexId(serviceId)}, level ${level}, areas ${areas.map(formatAreaCode).join(' ')}${isOnAir ? '' : ' (removed before the end)'}`,
    ),
    ...(ewbs.length === 0 ? ['No emergency signal.'] : []),
    ...texts.map((text) => `Text: ${text}`),
  ]
}

function contents({ services, applications, carousels }: StreamReport): string[] {
  return [
    ...services.flatMap(({ id, name, pmtPid, isOneSeg, streams }) => [
      `Service ${hexId(id)}${name && ` "${name}"`}${isOneSeg ? ', one-seg' : ''}${pmtPid === null ? '' : `, PMT ${hexId(pmtPid)}`}`,
      ...streams.map(({ pid, kind, type }) => `  ${hexId(pid)}  ${kind}, type ${hexId(type, 2)}`),
    ]),
    ...applications.map(({ name = '', type, id }) => `Application ${hexId(id)} "${name}", type ${type}`),
    ...carousels.flatMap(({ pid, complete, files }) => [
      `Carousel${pid === null ? '' : ` ${hexId(pid)}`}${complete ? '' : ', not whole'}`,
      ...files.map(({ path, bytes }) => `  ${path}  ${bytes} bytes`),
    ]),
  ]
}

function measures({ tables, pids, errors }: StreamReport): string[] {
  const found = Object.entries(errors).filter(([, count]) => count > 0)
  return [
    ...tables.map(({ tableId, pid, version, count, longestGapMs }) =>
      [
        `${tableName(tableId).padEnd(8)}${pid === null ? '' : `${hexId(pid)}, `}version ${version}`,
        `seen ${count}`,
        longestGapMs && `at most ${longestGapMs} ms apart`,
      ]
        .filter(Boolean)
        .join(', '),
    ),
    ...pids.map(
      ({ pid, use, packets, kbps }) =>
        `PID ${hexId(pid)}  ${use.padEnd(12)}${String(packets).padStart(9)} packets${kbps === null ? '' : `${kbps.toFixed(1).padStart(10)} kbit/s`}`,
    ),
    `Errors: ${found.map(([kind, count]) => `${kind} ${count}`).join(', ') || 'none'}.`,
  ]
}

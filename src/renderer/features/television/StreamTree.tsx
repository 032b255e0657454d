import { Text } from '@mantine/core'
import type { ReactNode } from 'react'
import type { StreamReport } from '../../../protocols/isdb/report.ts'
import { formatAreaCode } from '../../../shared/channels/television.ts'
import { hexId, tableName } from '../../../shared/stream-names.ts'
import { useT } from '../../app/i18n.ts'

interface Branch {
  name: string
  facts?: (string | false | null | undefined)[]
  children?: Branch[]
  isFolded?: boolean
}

const MOST_CHILDREN = 200

export function StreamTree({ report }: { report: StreamReport }): ReactNode {
  const t = useT()
  const { network, services, applications, carousels, tables, time } = report
  const pidOf = (pid: number | null): string | false => pid !== null && `PID ${hexId(pid)}`
  const filesOf = ({ files, complete }: StreamReport['carousels'][number]): Branch[] => [
    ...files.map(({ path, bytes }) => ({ name: path, facts: [`${bytes} B`] })),
    ...(complete ? [] : [{ name: t('tv.incomplete') }]),
  ]
  const applicationOf = ({ name, id, type }: StreamReport['applications'][number]): Branch => ({
    name: name ?? hexId(id),
    facts: [t('tv.type', { type })],
  })
  const isListed = ({ pid }: { pid: number | null }): boolean =>
    services.some(({ streams }) => streams.some((stream) => stream.pid === pid))

  const branches: Branch[] = [
    ...(network ? [network] : []).map(({ id, name, virtualChannel, areaCode = 0, mode = 0, guard, frequenciesHz }) => ({
      name: `${t('tv.network')} ${name}`,
      facts: [
        hexId(id),
        virtualChannel !== undefined && t('tv.channel', { number: virtualChannel }),
        guard && t('tv.tuning', { mode, guard, area: formatAreaCode(areaCode) }),
        frequenciesHz.length > 0 && `${frequenciesHz.map((hz) => (hz / 1e6).toFixed(3)).join(', ')} MHz`,
      ],
    })),
    ...services.map(({ id, name, isOneSeg, pmtPid, streams }) => ({
      name: `${t('tv.service')} ${name}`,
      facts: [hexId(id), isOneSeg && 'one-seg', pmtPid !== null && `PMT ${hexId(pmtPid)}`],
      children: streams.map(({ pid, kind, type, tag }) => ({
        name: t(`pidUse.${kind}`),
        facts: [
          pidOf(pid),
          t('tv.type', { type: hexId(type, 2) }),
          tag !== undefined && t('tv.tag', { tag: hexId(tag, 2) }),
        ],
        children: [
          ...carousels.filter((each) => each.pid === pid).flatMap(filesOf),
          ...applications.filter((each) => each.pid === pid).map(applicationOf),
        ],
      })),
    })),
    ...carousels
      .filter((each) => !isListed(each))
      .map((each) => ({ name: t('pidUse.carousel'), facts: [pidOf(each.pid)], children: filesOf(each) })),
    ...applications.filter((each) => !isListed(each)).map(applicationOf),
    {
      name: t('pidUse.table'),
      facts: [String(tables.length), time],
      isFolded: services.some(({ streams }) => streams.length > 0),
      children: tables.map(({ tableId, pid, version, longestGapMs }) => ({
        name: tableName(tableId),
        facts: [pidOf(pid), `v${version}`, longestGapMs !== null && t('tv.every', { ms: longestGapMs })],
      })),
    },
  ]
  return <Branches branches={branches} />
}

function Branches({ branches }: { branches: Branch[] }): ReactNode {
  return (
    <ul className="tree">
      {branches.slice(0, MOST_CHILDREN).map(({ name, facts = [], children = [], isFolded }, index) => {
        const label = (
          <>
            {name}{' '}
            <Text span size="xs" c="dimmed">
              {facts.filter(Boolean).join(' · ')}
            </Text>
          </>
        )
        return (
          <li key={index}>
            {children.length === 0 ? (
              label
            ) : (
              <details open={!isFolded}>
                <summary>{label}</summary>
                <Branches branches={children} />
              </details>
            )}
          </li>
        )
      })}
      {branches.length > MOST_CHILDREN && <li>+ {branches.length - MOST_CHILDREN}</li>}
    </ul>
  )
}

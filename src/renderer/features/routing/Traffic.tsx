import { Text } from '@mantine/core'
import { useDebouncedValue } from '@mantine/hooks'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import type { FrameVerdict, LoggedFrame } from '../../../shared/tsunami/routes.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { downloadCsv } from '../../ui/download.ts'
import { Problems } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'

const PAGE = 500
const MOST_AT_ONCE = 5000
const COLOURS: Partial<Record<FrameVerdict, string>> = {
  ...{ event: 'var(--bad)', alarm: 'var(--bad)', future: 'var(--warn)', old: 'var(--warn)' },
  ...{
    shape: 'var(--warn)',
    check: 'var(--warn)',
    time: 'var(--warn)',
    height: 'var(--warn)',
    corrupted: 'var(--warn)',
  },
}

/** Frames hold one character per byte. What is not text is shown by its code. */
function readable(text: string): string {
  const escaped = (unprintable: RegExp, from: string): string =>
    from.replace(unprintable, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)
  try {
    return escaped(
      /\p{Cc}/gu,
      new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.from(text, (byte) => byte.charCodeAt(0))),
    )
  } catch {
    return escaped(/[^ -~]/g, text)
  }
}

/** Every line in and out, newest first. The export holds all that match the search, not only those shown. */
export function Traffic({ nameOf, toolbar }: { nameOf: (peerId: string) => string; toolbar: ReactNode }): ReactNode {
  const t = useT()
  const time = useTime()
  const [typed, setTyped] = useState('')
  const [search] = useDebouncedValue(typed.slice(0, 200), 200)
  const [limit, setLimit] = useState(PAGE)
  const { data: frames = [] } = useQuery({
    queryKey: ['frames', search, limit],
    queryFn: () => api.routing.frames.query({ search, limit }),
    meta: { topics: ['frames'], restMs: 300 },
    placeholderData: keepPreviousData,
  })
  const verdictOf = ({ verdict }: LoggedFrame): string => t(`frameVerdict.${verdict}`)
  const columns: Column<LoggedFrame>[] = [
    {
      title: t('common.time'),
      width: '84px',
      value: ({ at }) => time.sortable(at),
      show: ({ at }) => <TwoLines first={time.precise(at)} second={time.sortable(at).slice(0, 10)} />,
    },
    { title: t('peer.peer'), width: '1fr', value: ({ peerId }) => nameOf(peerId) },
    {
      title: t('peer.verdict'),
      width: '135px',
      value: verdictOf,
      show: (frame) => (
        <Text size="xs" lh={1.2} c={COLOURS[frame.verdict]} fw={COLOURS[frame.verdict] && 600}>
          {verdictOf(frame)}
        </Text>
      ),
    },
    {
      title: t('peer.frame'),
      width: '2fr',
      value: ({ text }) => readable(text),
      show: ({ text }) => (
        <Text
          size="xs"
          ff="monospace"
          lh={1.2}
          lineClamp={2}
          title={readable(text)}
          style={{ overflowWrap: 'anywhere' }}
        >
          {readable(text)}
        </Text>
      ),
    },
  ]
  const exporting = useAction(async () => {
    const all: LoggedFrame[] = []
    for (let page = MOST_AT_ONCE; page === MOST_AT_ONCE;) {
      const more = await api.routing.frames.query({ search, limit: MOST_AT_ONCE, before: all.at(-1)?.id ?? null })
      all.push(...more)
      page = more.length
    }
    downloadCsv(t('peer.traffic'), [
      columns.map(({ title }) => title),
      ...all.map((frame) => columns.map(({ value }) => value?.(frame) ?? '')),
    ])
  })
  return (
    <DataList
      name={t('peer.traffic')}
      rows={frames}
      keyOf={({ id }) => String(id)}
      columns={columns}
      empty={t('peer.noTraffic')}
      toolbar={
        <>
          {toolbar}
          <Problems problems={exporting.problems} />
        </>
      }
      searched={{ text: typed, onChange: setTyped }}
      onEnd={frames.length === limit && limit < MOST_AT_ONCE ? () => setLimit(limit + PAGE) : undefined}
      onExport={() => exporting.run()}
    />
  )
}

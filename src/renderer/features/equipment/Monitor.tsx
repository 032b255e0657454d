import { Group, Switch, Text, TextInput } from '@mantine/core'
import { useDebouncedValue } from '@mantine/hooks'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { parseLocalTime } from '../../../shared/local-time.ts'
import { isMessageCode } from '../../../shared/messages/index.ts'
import type { CapturedLine } from '../../../shared/outputs.ts'
import { DAY, SECOND } from '../../../shared/time.ts'
import { api, problemsIn } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, type Column } from '../../ui/DataList.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { Problems } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'
import type { OutputRow } from './queries.ts'

/** Controls by their codes. A radio's text, which travels as hex after its header, is also given in letters. */
function visible(text: string): string {
  const [, digits] = /^(?:8A0.{17}|8[29]0.{5}|0[29]01)((?:[\dA-F]{2})+)\p{Cc}?$/u.exec(text) ?? []
  const letters = digits?.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))).replace(/\p{Cc}+/gu, ' ')
  const coded = text.replace(/\p{Cc}/gu, (control) => `<${control.charCodeAt(0).toString(16).toUpperCase()}>`)
  return letters ? `«${letters}» ${coded}` : coded
}

/** A link's raw lines, newest first. */
export function Monitor({
  output: { id, name, address },
  onClose,
}: {
  output: OutputRow
  onClose: () => void
}): ReactNode {
  const t = useT()
  const time = useTime()
  const { timeZone } = useSession().station
  const [typed, setTyped] = useState('')
  const [untilText, setUntilText] = useState('')
  const [isLive, setLive] = useState(true)
  const [search] = useDebouncedValue(typed.trim(), 300)
  const start = parseLocalTime(untilText, timeZone)
  const until = start === undefined || start < 0 ? null : start + (untilText.includes(':') ? SECOND : DAY) - 1
  const follows = isLive && search === '' && until === null
  const {
    data: lines = [],
    error,
    isPending,
  } = useQuery({
    queryKey: ['traffic', id, search, until],
    queryFn: ({ signal }) => api.equipment.traffic.query({ id, search, until }, { signal }),
    refetchInterval: follows && SECOND,
    placeholderData: keepPreviousData,
    gcTime: 0,
  })
  const words = ({ direction, text }: CapturedLine): string =>
    direction === '*' && isMessageCode(text) ? t(text, { address, command: 'AT' }) : visible(text)
  const columns: Column<CapturedLine & { key: string }>[] = [
    {
      title: t('common.time'),
      width: '180px',
      value: ({ at }) => `${time.sortable(at)}.${String(at % SECOND).padStart(3, '0')}`,
    },
    {
      title: t('monitor.direction'),
      width: '80px',
      value: ({ direction }) => t(`monitor.${direction === '>' ? 'out' : direction === '<' ? 'in' : 'link'}`),
    },
    {
      title: t('monitor.line'),
      width: '1fr',
      value: words,
      show: (line) => (
        <Text size="xs" ff="monospace" truncate title={words(line)}>
          {words(line)}
        </Text>
      ),
    },
  ]
  const toolbar = (
    <>
      <TextInput
        size="xs"
        w={220}
        aria-label={t('monitor.until')}
        placeholder={t('monitor.until')}
        value={untilText}
        error={untilText !== '' && until === null}
        onChange={(event) => setUntilText(event.target.value)}
      />
      <Switch
        size="xs"
        label={t('monitor.live')}
        checked={follows}
        disabled={search !== '' || until !== null}
        onChange={(event) => setLive(event.target.checked)}
      />
    </>
  )
  return (
    <Dialog title={`${t('equipment.monitor')}: ${name}`} onClose={onClose} size={1100}>
      <Problems problems={problemsIn(error)} />
      <Group h="66vh" align="stretch" wrap="nowrap">
        <DataList
          name={t('equipment.monitor')}
          rows={lines.map((line, index) => ({ ...line, key: String(index) }))}
          keyOf={({ key }) => key}
          columns={columns}
          empty={t(isPending ? 'common.loading' : 'monitor.empty')}
          rowHeight={24}
          toolbar={toolbar}
          searched={{ text: typed, onChange: setTyped }}
        />
      </Group>
      <Text size="xs" c="dimmed">
        {t('monitor.hint')}
      </Text>
    </Dialog>
  )
}

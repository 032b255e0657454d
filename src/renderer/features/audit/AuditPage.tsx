import { SegmentedControl, Text } from '@mantine/core'
import { useInfiniteQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { recordKind } from '../../../shared/change-lines.ts'
import { api, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, TwoLines, type Column } from '../../ui/DataList.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Page, Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { Changes, useChangeLines } from './Changes.tsx'

type Line = Answers['audit']['list'][number]
const KINDS = ['corrections', 'administration'] as const

export function AuditPage(): ReactNode {
  const t = useT()
  const time = useTime()
  const changeLines = useChangeLines()
  const { user } = useSession()
  const [kind, setKind] = useState<(typeof KINDS)[number]>('corrections')
  const [opened, setOpened] = useState<Line>()
  const { data, error, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ['audit', kind],
    queryFn: ({ pageParam }) => api.audit.list.query({ kind, before: pageParam }),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page.at(-1)?.id,
    meta: { topics: ['incidents', 'damage', 'shelters', 'accounts', 'profile', 'catalogues', 'directory', 'areas'] },
  })
  const what = (line: Line): string => recordKind(line, t)
  const columns: Column<Line>[] = [
    { title: t('common.time'), width: '140px', value: ({ at }) => time.sortable(at) },
    {
      title: t('audit.record'),
      width: '200px',
      value: (line) => `${line.label} ${what(line)}`,
      show: (line) => <TwoLines first={line.label} second={what(line)} />,
    },
    { title: t('audit.changes'), width: '3fr', value: ({ changes }) => changeLines(changes).join('; ') },
    { title: t('audit.by'), width: '1fr', value: ({ by }) => by || t('audit.folderOwner') },
    { title: t('audit.authorisedBy'), width: '1fr', value: ({ authorisedBy }) => authorisedBy },
    { title: t('common.reason'), width: '1.5fr', value: ({ reason }) => reason },
  ]
  const tabs = user.jurisdiction === null && (
    <SegmentedControl
      size="xs"
      data={optionsOf(KINDS, (value) => t(`audit.${value}`))}
      value={kind}
      onChange={setKind}
    />
  )
  return (
    <Page title={t('nav.audit')} help="audit">
      {data ? (
        <DataList
          name={t('nav.audit')}
          rows={data.pages.flat()}
          keyOf={({ id }) => String(id)}
          columns={columns}
          empty={t('audit.empty')}
          toolbar={tabs}
          onOpen={setOpened}
          onEnd={hasNextPage ? fetchNextPage : undefined}
        />
      ) : (
        <Waiting error={error} />
      )}
      {opened && (
        <Dialog title={`${what(opened)} ${opened.label}`} onClose={() => setOpened(undefined)} size="lg">
          <Changes changes={opened.changes} />
          <Text c="dimmed">
            {[
              time.sortable(opened.at),
              opened.by,
              opened.authorisedBy && `${t('audit.authorisedBy')}: ${opened.authorisedBy}`,
              opened.reason,
            ]
              .filter(Boolean)
              .join(' · ')}
          </Text>
        </Dialog>
      )}
    </Page>
  )
}

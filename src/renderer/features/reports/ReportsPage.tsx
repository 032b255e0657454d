import { Button, NavLink, Select, Stack, Text } from '@mantine/core'
import { IconArrowLeft, IconDownload, IconRefresh } from '@tabler/icons-react'
import { useMutation, useQuery } from '@tanstack/react-query'
import { Fragment, useState, type ReactNode } from 'react'
import { Link, Redirect, useLocation } from 'wouter'
import type { Message } from '../../../shared/messages/index.ts'
import { paperOf, PAPERS } from '../../../shared/profile.ts'
import {
  FORMATS,
  listingOf,
  readRequest,
  REPORT_NAMES,
  type Filter,
  type Format,
  type ReportRequest,
} from '../../../shared/reports/request.ts'
import { api, problemsIn } from '../../app/api.ts'
import { stationNow } from '../../app/connection.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { downloadFrom } from '../../ui/download.ts'
import { Problems } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Page, Panel } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { Filters, UNNARROWED } from './Filters.tsx'
import { reportPath, useSituationFilter } from './links.tsx'
import { ReportView } from './ReportView.tsx'

export function ReportsPage(): ReactNode {
  const filter = useSituationFilter()
  return <Redirect to={reportPath({ name: 'situation', filter: filter() })} replace />
}

/** A report stays as it was made, so that figures do not change under someone who is reading them out. */
export function ReportPage({ address }: { address: string }): ReactNode {
  const { station } = useSession()
  const request = readRequest(address, { language: useLanguage(), exercise: station.mode === 'exercise' })
  return request ? <Report request={request} /> : <ReportsPage />
}

function Report({ request }: { request: ReportRequest }): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const { can, station } = useSession()
  const situationFilter = useSituationFilter()
  const [paper, setPaper] = useState(paperOf(station))
  const lacksRecord = listingOf(request.name).filters.includes('recordId') && !request.filter.recordId
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['report', request],
    queryFn: ({ signal }) => api.reports.show.query(request, { signal }),
    enabled: !lacksRecord,
    meta: { manual: true },
    gcTime: 0,
  })
  const saving = useSaving({ ...request, paper }, data?.title ?? '')

  // The desktop window has no Back of its own.
  const actions = (
    <>
      <Button variant="default" leftSection={<IconArrowLeft size={16} />} onClick={() => history.back()}>
        {t('common.back')}
      </Button>
      <Button
        variant="default"
        leftSection={<IconRefresh size={16} />}
        disabled={lacksRecord || isFetching}
        onClick={() => void refetch()}
      >
        {t('reports.refresh')}
      </Button>
      <Select
        w={92}
        aria-label={t('field.paper')}
        data={optionsOf(PAPERS, (each) => t(`paper.${each}`))}
        value={paper}
        onChange={(chosen) => setPaper(chosen ?? paper)}
      />
      {FORMATS.map((format) =>
        saving.format === format ? (
          <Button key={format} variant="default" onClick={saving.cancel}>
            {t('reports.cancel', { format: format.toUpperCase() })}
          </Button>
        ) : (
          <Button
            key={format}
            variant={format === 'pdf' ? 'filled' : 'default'}
            leftSection={<IconDownload size={16} />}
            disabled={!data || saving.format !== undefined}
            onClick={() => saving.save(format)}
          >
            {format.toUpperCase()}
          </Button>
        ),
      )}
    </>
  )
  const offered = REPORT_NAMES.filter((name) => can(listingOf(name).needs ?? 'reports.read'))
  // Filters carry over, also past a report that does not take them, except the day that the situation report chose.
  const [earlier, setEarlier] = useState<Filter>({})
  const carried = {
    ...earlier,
    ...Object.fromEntries(listingOf(request.name).filters.map((key) => [key, undefined])),
    ...request.filter,
    ...UNNARROWED,
    recordId: undefined,
    ...(request.name === 'situation' && { from: undefined }),
  }
  return (
    <Page
      title={t('nav.reports')}
      help="reports"
      actions={actions}
      badges={saving.format && <Text role="status">{t('reports.making')}</Text>}
    >
      <div className="columns" style={{ gridTemplateColumns: '214px minmax(0, 1fr)' }}>
        <section className="panel scrolls" aria-label={t('reports.list')}>
          {[...Map.groupBy(offered, (name) => listingOf(name).group)].map(([group, names]) => (
            <Fragment key={group}>
              <Text size="xs" c="dimmed" fw={600} tt="uppercase" px={8} pt={10}>
                {t(`reports.group.${group}`)}
              </Text>
              {names.map((name) => (
                <NavLink
                  key={name}
                  component={Link}
                  href={reportPath({
                    name,
                    exercise: request.exercise,
                    filter: name === 'situation' ? { ...situationFilter(), areaId: carried.areaId } : carried,
                  })}
                  label={t(`reportName.${name}`)}
                  active={name === request.name}
                  onClick={() => setEarlier(carried)}
                  styles={{ label: { display: 'block', fontSize: 13, lineHeight: 1.2 } }}
                  px={8}
                  py={4}
                />
              ))}
            </Fragment>
          ))}
        </section>
        <Stack gap={8} mih={0}>
          <Filters wanted={request} onChange={(wanted) => navigate(reportPath(wanted), { replace: true })} />
          <Problems problems={[...problemsIn(error), ...saving.problems]} />
          <Panel key={reportPath(request)} label={t(`reportName.${request.name}`)} style={{ flex: 1 }}>
            {data ? (
              <ReportView report={data} wanted={request} />
            ) : (
              !error && <Text c="dimmed">{t(lacksRecord ? 'reports.chooseRecord' : 'reports.making')}</Text>
            )}
          </Panel>
        </Stack>
      </div>
    </Page>
  )
}

interface Saving {
  /** The one being made. */
  format: Format | undefined
  save: (format: Format) => void
  cancel: () => void
  problems: Message[]
}

function useSaving(request: ReportRequest, title: string): Saving {
  const time = useTime()
  const { mutate, isPending, variables, error } = useMutation({
    async mutationFn({ format, stop }: { format: Format; stop: AbortController }) {
      const query = new URLSearchParams({ request: JSON.stringify(request) })
      const made = time.sortable(stationNow()).slice(0, 16).replace(':', '')
      await downloadFrom(
        `/reports/${format}?${query.toString()}`,
        `${title.replace(' · ', ' ')} ${made}.${format}`,
        stop.signal,
      )
    },
  })
  return {
    format: isPending ? variables.format : undefined,
    save: (format) => mutate({ format, stop: new AbortController() }),
    cancel: () => variables?.stop.abort(),
    problems: problemsIn(error),
  }
}

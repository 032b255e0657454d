import { Anchor, Button, Divider, SegmentedControl, Stack, Tabs, Text } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import { Link, useLocation } from 'wouter'
import type { CapInfo } from '../../../protocols/cap/model.ts'
import { distinct, shorten } from '../../../shared/text.ts'
import { BY_AIR } from '../../../shared/sources.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { SEVERITY_COLOURS } from '../../app/theme.ts'
import { MapView } from '../../map/MapView.tsx'
import { useAction } from '../../ui/action.ts'
import { downloadFrom } from '../../ui/download.ts'
import { Labelled } from '../../ui/Labelled.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Page, Panel, Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'
import { CheckReport } from '../alerts/CheckReport.tsx'
import { InfoText } from '../alerts/InfoText.tsx'
import { standingOf } from '../alerts/marks.tsx'
import { useLanguageName } from '../alerts/MessageText.tsx'
import { SignatureLine } from '../signatures/SignatureMark.tsx'
import { useSources } from '../sources/queries.ts'
import { InboundStanding, StatusBadge, titleOf, type Inbound } from './marks.tsx'

type View = Answers['inbox']['view']

export function InboundPage({ id }: { id: string }): ReactNode {
  const t = useT()
  const language = useLanguage()
  const [, navigate] = useLocation()
  const { can, station } = useSession()
  const { data: view, error } = useLive(['inbox', 'keys', 'alerts'], ['inbound', id], () =>
    api.inbox.view.query({ id }),
  )
  const relay = useAction(async () => navigate(`/alerts/${(await api.inbox.relay.mutate({ id })).id}`))
  const save = useAction(() => downloadFrom(`/received/${id}`, 'recibido.xml'))
  if (!view) return <Waiting error={error} />

  const { message, detail } = view
  const read = message.standing === 'unreadable' ? undefined : message
  const mayRelay = read && !read.endedById && Boolean(detail?.alert.infos.length) && can('alerts.write')
  const isReal = read?.summary.status === 'Actual' && station.mode === 'live'
  const actions = (
    <>
      {message.hasFile && (
        <Button variant="default" onClick={() => save.run()}>
          {t('inbox.download')}
        </Button>
      )}
      {mayRelay && (
        <Button
          variant={read.standing === 'live' && view.relays.length === 0 ? 'filled' : 'default'}
          loading={relay.pending}
          onClick={() => relay.run()}
        >
          {t(isReal ? 'inbox.relay' : 'inbox.relayAsExercise')}
        </Button>
      )}
    </>
  )
  const badges = (
    <>
      {read && <StatusBadge status={read.summary.status} />}
      <InboundStanding row={message} />
    </>
  )
  return (
    <Page title={titleOf(message, t, language)} badges={badges} actions={actions} help="inbox">
      <Problems problems={[...relay.problems, ...save.problems]} />
      {message.standing === 'unreadable' ? (
        <Panel label={t('alerts.message')}>
          <Problems problems={[message.summary.problem]} />
          <Arrival message={message} />
        </Panel>
      ) : (
        <Readable view={view} message={message} />
      )}
    </Page>
  )
}

function Readable({ view: { detail, rings, related, relays }, message }: { view: View; message: Inbound }): ReactNode {
  const t = useT()
  const time = useTime()
  const language = useLanguage()
  const { id, sender, summary, endedById, isDoubtful } = message
  const zones = useMemo(
    () => [{ id, label: '', colour: SEVERITY_COLOURS[summary.severity].fill, rings }],
    [id, summary.severity, rings],
  )
  const epicentres = useMemo(
    () =>
      (detail?.alert.infos[0]?.areas ?? [])
        .flatMap(({ circles }) => circles.filter(({ radiusKm }) => radiusKm === 0))
        .map(({ centre }) => ({ name: t('inbox.epicentre'), position: centre })),
    [detail, t],
  )
  const [lon, lat] = rings.length === 0 ? (epicentres[0]?.position ?? []) : []
  const repairs = detail?.repairs
    .slice(0, 20)
    .map(({ kind, subject }) => ({ code: `import.${kind}` as const, params: { subject } }))
  return (
    <>
      {summary.status !== 'Actual' && (
        <div className="not-real">
          {t('inbox.notReal', { status: t(`inbox.status.${summary.status}`).toUpperCase() })}
        </div>
      )}
      {isDoubtful && <Notice tone="bad">{t('inbox.doubtful')}</Notice>}
      {endedById && <Pointer href={`/inbox/${endedById}`} text={t('inbox.ended')} />}
      {relays.map((relay) => (
        <Pointer
          key={relay.id}
          href={`/alerts/${relay.id}`}
          text={t('inbox.relayed', {
            state:
              relay.state === 'issued' ? t('inbox.issued') : t(`standing.${standingOf({ ...relay, standing: null })}`),
          })}
        />
      ))}
      <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 1.2fr) minmax(0, 1fr)' }}>
        <Panel label={t('alerts.message')}>
          <Tabs defaultValue="message" keepMounted={false}>
            <Tabs.List mb={10} mt={-6}>
              <Tabs.Tab value="message">{t('alerts.message')}</Tabs.Tab>
              <Tabs.Tab value="check">{t('inbox.validation')}</Tabs.Tab>
              <Tabs.Tab value="related">{t('inbox.related', { total: related.length })}</Tabs.Tab>
            </Tabs.List>
            <Tabs.Panel value="message">
              <Stack gap={8}>
                <SignatureLine sender={sender} signature={summary.signature} />
                <Problems tone="warn" problems={repairs ?? []} />
                {summary.scope !== 'Public' && <Notice tone="warn">{t(`cap.scope.${summary.scope}`)}</Notice>}
                {summary.danger !== 'none' && (
                  <Notice tone="quiet">
                    {t(
                      summary.placing === 'unplaced' && message.isOurs
                        ? 'inbox.placing.national'
                        : `inbox.placing.${summary.placing}`,
                    )}
                  </Notice>
                )}
                <Infos infos={detail?.alert.infos ?? []} />
                <Divider />
                <Labelled label={t('composer.field.note')}>{detail?.alert.note ?? ''}</Labelled>
                <Labelled label={t('cap.sent')}>
                  {[
                    summary.sentAt === null ? summary.sent : `${time.short(summary.sentAt)} ${time.zone}`,
                    sender,
                    detail?.alert.source,
                  ]
                    .filter(Boolean)
                    .join(' · ')}
                </Labelled>
                <Labelled label={t('cap.expires')}>{`${time.short(message.expiresAt)} ${time.zone}`}</Labelled>
                <Arrival message={message} />
              </Stack>
            </Tabs.Panel>
            <Tabs.Panel value="check">
              <Validation id={id} />
            </Tabs.Panel>
            <Tabs.Panel value="related">
              {related.length === 0 && <Text c="dimmed">{t('inbox.noRelated')}</Text>}
              {related.map((other) => (
                <Text key={other.id}>
                  <InboundStanding row={other} />{' '}
                  <Anchor component={Link} href={`/inbox/${other.id}`} size="sm">
                    {time.short(other.summary.sentAt ?? other.receivedAt)} {titleOf(other, t, language)}
                  </Anchor>
                </Text>
              ))}
            </Tabs.Panel>
          </Tabs>
        </Panel>
        <MapView
          zones={zones}
          sites={epicentres}
          focus={id}
          view={
            lon !== undefined && lat !== undefined
              ? [lon - 5, Math.max(-85, lat - 5), lon + 5, Math.min(85, lat + 5)]
              : undefined
          }
        />
      </div>
    </>
  )
}

function Pointer({ href, text }: { href: string; text: string }): ReactNode {
  return (
    <Notice tone="warn">
      <Anchor component={Link} href={href} c="inherit" size="sm" underline="always">
        {text}
      </Anchor>
    </Notice>
  )
}

/** One language at a time, so that a translation is never read as a second warning. */
function Infos({ infos }: { infos: CapInfo[] }): ReactNode {
  const t = useT()
  const own = useLanguage()
  const languageName = useLanguageName()
  const tags = distinct(infos.map(({ language }) => language))
  const [chosen, setChosen] = useState(
    [own, 'es', 'en'].flatMap((start) => tags.filter((tag) => tag.toLowerCase().startsWith(start)))[0] ?? tags[0],
  )
  if (infos.length === 0) return <Text c="dimmed">{t('inbox.noText')}</Text>
  return (
    <>
      {tags.length > 1 && (
        <SegmentedControl
          size="xs"
          data={tags.map((tag) => ({ value: tag, label: tags.length > 3 ? tag : languageName(tag) }))}
          value={chosen ?? ''}
          onChange={setChosen}
        />
      )}
      {infos
        .filter(({ language }) => language === chosen)
        .map((info, index) => (
          <InfoText
            key={index}
            info={info}
            places={shorten(distinct(info.areas.map(({ description }) => description)).join(', '), 3000)}
            isRated
          />
        ))}
    </>
  )
}

function Arrival({ message: { receivedAt, sourceIds, fileName } }: { message: View['message'] }): ReactNode {
  const t = useT()
  const time = useTime()
  const { data: sources = [] } = useSources()
  const names = sourceIds.map(
    (id) => sources.find((source) => source.id === id)?.name ?? t(id === BY_AIR ? 'inbox.byAir' : 'inbox.byHand'),
  )
  return <Labelled label={t('inbox.received')}>{[time.short(receivedAt), ...names, fileName].join(' · ')}</Labelled>
}

function Validation({ id }: { id: string }): ReactNode {
  const { data: [checked] = [], error } = useLive(['keys'], ['inbound-check', id], () => api.inbox.check.query({ id }))
  return checked ? <CheckReport checked={checked} /> : <Waiting error={error} />
}

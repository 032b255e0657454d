import { Badge, NavLink, Text } from '@mantine/core'
import { useHotkeys } from '@mantine/hooks'
import { useEffect, type ReactNode } from 'react'
import { Link, Redirect, Route, Switch, useLocation } from 'wouter'
import { WALL_PAGE } from '../../shared/desktop.ts'
import { useIdle } from '../features/accounts/idle.ts'
import { LockScreen } from '../features/accounts/LockScreen.tsx'
import { AlarmBar } from '../features/alarms/AlarmBar.tsx'
import { CheckPage } from '../features/alerts/CheckPage.tsx'
import { MessagePage } from '../features/alerts/MessagePage.tsx'
import { NewAlertPage } from '../features/alerts/NewAlertPage.tsx'
import { DrillBar } from '../features/drills/DrillBar.tsx'
import { DrillsPage } from '../features/drills/DrillsPage.tsx'
import { InboundPage } from '../features/inbox/InboundPage.tsx'
import { LanPage } from '../features/lan/LanPage.tsx'
import { IncidentPage } from '../features/incidents/IncidentPage.tsx'
import { RegisterPage } from '../features/incidents/RegisterPage.tsx'
import { EventChooser } from '../features/incidents/working-event.tsx'
import { useOverview } from '../features/radio/queries.ts'
import { BackupsPage } from '../features/backups/BackupsPage.tsx'
import { TelevisionPage } from '../features/television/TelevisionPage.tsx'
import { TsunamiPage } from '../features/tsunami/TsunamiPage.tsx'
import { RadioPage } from '../features/radio/RadioPage.tsx'
import { ReportPage } from '../features/reports/ReportsPage.tsx'
import { ShelterPage } from '../features/shelters/ShelterPage.tsx'
import { useTime } from '../ui/time.ts'
import { followStation, useConnection } from './connection.ts'
import { CrashBarrier } from './CrashBarrier.tsx'
import { Finder } from './Finder.tsx'
import { Header } from './Header.tsx'
import { useT } from './i18n.ts'
import { PAGES } from './pages.ts'
import { useSession } from './session.ts'
import { Situation } from './Situation.tsx'

/** What stays on screen whatever the page: mode, what is on air, link health, the top alarm, the clock, the user. */
export function Frame({ isLockedAtStation }: { isLockedAtStation: boolean }): ReactNode {
  const t = useT()
  const time = useTime()
  const { station, can } = useSession()
  const [location, navigate] = useLocation()
  const lostSince = useConnection((connection) => connection.lostSince)
  const isWall = location === WALL_PAGE
  const pages = PAGES.filter(({ needs }) => can(needs))
  useEffect(followStation, [])
  const isLocked = useIdle(station.desk.idleMinutes, !isWall, isLockedAtStation) || (isLockedAtStation && !isWall)
  const isWorking = !isWall && !isLocked
  useHotkeys(
    [
      ['alt+N', () => can('alerts.write') && isWorking && navigate('/alerts/new')],
      ['alt+I', () => can('incidents.register') && isWorking && navigate('/incidents/new')],
    ],
    [],
  )

  return (
    <div
      className="frame"
      data-exercise={station.mode === 'exercise' || undefined}
      data-stale={lostSince ?? undefined}
      data-wall={isWall || undefined}
    >
      <Header isWall={isWall} />
      {lostSince !== null && (
        <div className="banner" role="alert">
          {t('frame.lost', { time: time.precise(lostSince) })}
        </div>
      )}
      {isWorking && station.demo && <DrillBar />}
      {isWorking && (
        <nav aria-label={t('nav.label')}>
          {pages.map(({ path, title, icon: PageIcon, beginsGroup }) => (
            <NavLink
              key={path}
              component={Link}
              href={path}
              label={t(title)}
              leftSection={<PageIcon size={18} />}
              rightSection={path === '/radio' ? <UnreadCount /> : undefined}
              px={8}
              py={2}
              data-begins-group={beginsGroup}
              active={`/${location.split('/')[1] ?? ''}` === path}
            />
          ))}
          {station.demo && (
            <Text size="xs" c="dimmed" p={8}>
              {t('frame.demo')}
            </Text>
          )}
        </nav>
      )}
      <main>
        {isLocked && <LockScreen />}
        <div hidden={isLocked} style={{ height: '100%' }}>
          {/* These addresses change with each filter or conversation, and their pages must keep their state. */}
          <CrashBarrier key={location.replace(/^\/reports\/.*/, 'a report').replace(/^\/radio.*/, 'radio')}>
            <Switch>
              <Route path="/radio/*?">
                <RadioPage />
              </Route>
              <Route path="/television/*?">
                <TelevisionPage />
              </Route>
              <Route path="/tsunami/*?">
                <TsunamiPage />
              </Route>
              {pages.map(({ path, component: Screen }) => (
                <Route key={path} path={path}>
                  <Screen />
                </Route>
              ))}
              <Route path="/alerts/new">{can('alerts.write') ? <NewAlertPage /> : <Redirect to="/alerts" />}</Route>
              <Route path="/station/lan">{can('station.configure') ? <LanPage /> : <Redirect to="/station" />}</Route>
              <Route path="/station/backups">
                {can('station.configure') ? <BackupsPage /> : <Redirect to="/station" />}
              </Route>
              <Route path="/station/drills">
                {can('exercise.start') ? <DrillsPage /> : <Redirect to="/station" />}
              </Route>
              <Route path="/alerts/check">
                <CheckPage />
              </Route>
              <Route path="/inbox/:id">{({ id }) => <InboundPage id={id} />}</Route>
              <Route path="/alerts/:id">{({ id }) => <MessagePage id={id} />}</Route>
              <Route path="/incidents/new">
                {can('incidents.register') ? <RegisterPage /> : <Redirect to="/incidents" />}
              </Route>
              <Route path="/incidents/:id">{({ id }) => <IncidentPage id={id} />}</Route>
              <Route path="/shelters/:id">{({ id }) => <ShelterPage id={id} />}</Route>
              {can('reports.read') && (
                <Route path="/reports/:address">{({ address }) => <ReportPage address={address} />}</Route>
              )}
              <Route path={WALL_PAGE}>
                <Situation isWall />
              </Route>
              <Redirect to="/" replace />
            </Switch>
          </CrashBarrier>
        </div>
      </main>
      <AlarmBar isWall={isWall} isLocked={isLocked} />
      {isWorking && <Finder />}
      {isWorking && <EventChooser />}
    </div>
  )
}

function UnreadCount(): ReactNode {
  const t = useT()
  const total = useOverview()?.unread.reduce((all, each) => all + each.total, 0) ?? 0
  return (
    total > 0 && (
      <Badge size="sm" px={6} title={t('radio.unread', { total })}>
        {total}
      </Badge>
    )
  )
}

import { Anchor, Button, Group, Stack, Text } from '@mantine/core'
import { IconArrowsSplit2 } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { Link } from 'wouter'
import type { Figure } from '../../../shared/damage/records.ts'
import type { IncidentState } from '../../../shared/incidents/lifecycle.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { ReasonDialog } from '../../ui/Dialog.tsx'
import { Mark } from '../../ui/Notice.tsx'
import { useTime } from '../../ui/time.ts'
import { RealityBadge } from '../alerts/marks.tsx'
import { useDamageName, useFigureText } from '../damage/queries.ts'
import { StateMark } from '../incidents/looks.tsx'
import { useTypeName } from '../incidents/queries.ts'
import type { Conflict } from './queries.ts'

/** What each station said, side by side. */
export function ConflictCard({ conflict, namesIncident }: { conflict: Conflict; namesIncident?: boolean }): ReactNode {
  const t = useT()
  const time = useTime()
  const [typeName, damageName, figureText] = [useTypeName(), useDamageName(), useFigureText()]
  const { can } = useSession()
  const { incident, key, kind, thing, sides } = conflict
  // What was on the screen when the button was pressed, whatever arrives afterwards.
  const [choice, setChoice] = useState<{ chosen: number; sides: Conflict['sides'] }>()
  const title = t(`conflicts.${kind}`, {
    what: thing ? [damageName(thing.damageTypeId), thing.site].filter(Boolean).join(', ') : '',
  })
  const act = t(kind === 'merge' ? 'conflicts.mergeAgain' : 'conflicts.choose')
  const valueOf = (value: string | number = ''): ReactNode =>
    kind === 'state' ? (
      <StateMark state={value as IncidentState} />
    ) : (
      <Text fw={700} fz={kind === 'figure' ? 'xl' : undefined}>
        {kind === 'figure' ? figureText(value as Figure) : t(value === '' ? 'conflicts.wentOn' : 'conflicts.merged')}
      </Text>
    )
  return (
    <Stack component="article" aria-label={title} gap={6} maw={900}>
      <Group gap={8}>
        <Mark tone="warn" icon={IconArrowsSplit2}>
          <b>{title}</b>
        </Mark>
        {namesIncident && incident.exercise && <RealityBadge exercise />}
        {namesIncident && (
          <Anchor component={Link} href={`/incidents/${incident.id}`} size="sm">
            {[incident.code, typeName(incident.typeId), incident.address].filter(Boolean).join(' · ')}
          </Anchor>
        )}
      </Group>
      <Group gap={8} grow align="stretch" wrap="nowrap">
        {sides.map(({ value, station, by, at, note }, chosen) => (
          <Stack key={chosen} className="panel" role="group" aria-label={station} p={8} gap={4} align="flex-start">
            {valueOf(value)}
            <Text size="xs" c="dimmed">
              {[station, by, time.short(at)].filter(Boolean).join(' · ')}
            </Text>
            {note && <Text className="prose">{note}</Text>}
            {can('conflicts.settle') && (kind !== 'merge' || value !== '') && (
              <Button size="xs" variant="default" mt="auto" onClick={() => setChoice({ chosen, sides })}>
                {act}
              </Button>
            )}
          </Stack>
        ))}
      </Group>
      {kind !== 'merge' && <Text c="dimmed">{t('conflicts.meanwhile')}</Text>}
      {kind === 'figure' && (
        <Text c={conflict.isFinding ? 'var(--warn)' : 'dimmed'}>
          {t(conflict.isFinding ? 'conflicts.found' : 'conflicts.neither')}
        </Text>
      )}
      {choice && (
        <ReasonDialog
          title={title}
          act={act}
          submit={(reason) =>
            api.sync.settle.mutate({
              incidentId: incident.id,
              key,
              seen: choice.sides.map(({ partId }) => partId),
              chosen: choice.chosen,
              reason,
            })
          }
          onClose={() => setChoice(undefined)}
        >
          {valueOf(choice.sides[choice.chosen]?.value)}
        </ReasonDialog>
      )}
    </Stack>
  )
}

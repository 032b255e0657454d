import { Button, Group, Stack, Switch, Text } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { lastOf } from '../../../shared/areas.ts'
import { totalOf } from '../../../shared/damage/tally.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { useFigures } from '../../ui/numbers.tsx'
import { useTime } from '../../ui/time.ts'
import { Labelled } from '../../ui/Labelled.tsx'
import { useAreas } from '../areas/queries.ts'
import type { IncidentView } from '../incidents/queries.ts'
import { AssessDialog, DamageCorrection, FindingDialog } from './DamageDialogs.tsx'
import { useDamageName, useDamageTypes, useFigureText, type Damage } from './queries.ts'

type Task = 'assess' | 'correct' | 'find'

/** The incident's toll, one line for each type. */
export function DamageTotals({ all }: { all: Damage[] }): ReactNode {
  const t = useT()
  const nameOf = useDamageName()
  const figureText = useFigureText()
  const standings = new Map(all.map((each) => [each.id, each]))
  const totals = useDamageTypes()
    .map(({ id }) => ({
      id,
      ...totalOf(
        all.filter(({ fields }) => fields.damageTypeId === id),
        standings,
      ),
    }))
    .filter(({ counted, pending }) => counted !== null || pending)
  return (
    totals.length > 0 && (
      <Labelled label={t('report.damage')}>
        {totals.map((total) => (
          <div key={total.id}>
            {nameOf(total.id)}: <b>{figureText(total)}</b>
          </div>
        ))}
      </Labelled>
    )
  )
}

export function IncidentDamage({ incident, all }: { incident: IncidentView; all: Damage[] }): ReactNode {
  const t = useT()
  const types = useDamageTypes()
  const [showsEarlier, setShowsEarlier] = useState(false)
  const [task, setTask] = useState<{ kind: Task; id?: string }>()
  const mayRecord = useSession().can('damage.record') && incident.enabled && incident.state !== 'false'
  const rank = ({ fields }: Damage): number => types.findIndex(({ id }) => id === fields.damageTypeId)
  const earlier = all.filter(({ state }) => state !== 'current').length
  const shown = all
    .filter(({ state }) => showsEarlier || state === 'current')
    .reverse()
    .sort((a, b) => rank(a) - rank(b) || b.fields.at - a.fields.at)
  const damage = all.find(({ id }) => id === task?.id)
  const dialog = { incident, onClose: () => setTask(undefined) }
  return (
    <>
      {mayRecord && (
        <Button variant="default" leftSection={<IconPlus size={16} />} onClick={() => setTask({ kind: 'assess' })}>
          {t('damage.new')}
        </Button>
      )}
      {all.length === 0 && <Text c="dimmed">{t('damage.none')}</Text>}
      {shown.map((each) => (
        <DamageCard
          key={each.id}
          damage={each}
          onTask={mayRecord ? (kind) => setTask({ kind, id: each.id }) : undefined}
        />
      ))}
      {earlier > 0 && (
        <Switch
          size="xs"
          label={t('damage.earlier', { total: earlier })}
          checked={showsEarlier}
          onChange={(event) => setShowsEarlier(event.target.checked)}
        />
      )}
      {task?.kind === 'assess' && <AssessDialog {...dialog} all={all} damage={damage} />}
      {task?.kind === 'correct' && damage && <DamageCorrection {...dialog} damage={damage} />}
      {task?.kind === 'find' && damage && <FindingDialog {...dialog} damage={damage} />}
    </>
  )
}

function DamageCard({ damage, onTask }: { damage: Damage; onTask: ((task: Task) => void) | undefined }): ReactNode {
  const t = useT()
  const time = useTime()
  const write = useFigures()
  const figureText = useFigureText()
  const { state, counted, pending, areaPath, by, fields } = damage
  const isCurrent = state === 'current'
  const name = useDamageName()(fields.damageTypeId)
  const place = [useAreas().byId.get(lastOf(areaPath))?.name, fields.site].filter(Boolean).join(', ')
  const isRemainder = counted !== null && counted < Number(fields.quantity)
  const details = [
    fields.description,
    fields.material && `${t('field.material')}: ${fields.material}`,
    fields.loss !== null && `${t('field.loss')}: ${write(fields.loss)}`,
  ]
  return (
    <Stack
      component="article"
      aria-label={`${name}, ${place}`}
      className="panel"
      gap={2}
      p={8}
      c={isCurrent ? undefined : 'dimmed'}
    >
      <Group gap={6} wrap="nowrap" align="flex-start">
        <Text flex={1}>
          <b>
            {name}: {figureText(fields.quantity)}
          </b>
          {!isCurrent && ` · ${t(`assessment.${state}`)}`}
          {isRemainder && ` · ${t('damage.adds', { figure: write(counted) })}`}
        </Text>
        {onTask && isCurrent && fields.damageTypeId === 'missing' && (pending || Boolean(counted)) && (
          <RowButton label={t('damage.find')} onClick={() => onTask('find')} />
        )}
        {onTask && isCurrent && <RowButton label={t('damage.reassess')} onClick={() => onTask('assess')} />}
        {onTask && <RowButton label={t('incidents.correct')} onClick={() => onTask('correct')} />}
      </Group>
      <Text size="xs" c="dimmed">
        {[place, time.short(fields.at), fields.source, by].filter(Boolean).join(' · ')}
      </Text>
      <Text className="prose">{details.filter(Boolean).join('\n')}</Text>
      {fields.people.map(({ id, name: person, age, sex, disability, centre }) => (
        <Text key={id} size="xs" pl={8} style={{ borderLeft: '2px solid var(--line)' }}>
          {[
            person || t('damage.unnamed'),
            age !== null && `${t('field.age')}: ${age}`,
            sex !== 'unknown' && t(`sex.${sex}`),
            !['unknown', 'none'].includes(disability) && `${t('field.disability')}: ${t(`disability.${disability}`)}`,
            centre,
          ]
            .filter(Boolean)
            .join(' · ')}
        </Text>
      ))}
    </Stack>
  )
}

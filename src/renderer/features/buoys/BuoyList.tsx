import { Button, Group, Stack, Text } from '@mantine/core'
import {
  IconAlertTriangleFilled,
  IconCircleCheck,
  IconCircleDashed,
  IconCircleMinus,
  IconPlus,
} from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { formatPosition } from '../../../shared/coordinates.ts'
import { MINUTE } from '../../../shared/time.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { DataList, RowButton, TwoLines, type Column } from '../../ui/DataList.tsx'
import { Mark } from '../../ui/Notice.tsx'
import { Waiting } from '../../ui/Page.tsx'
import { ageOf, useNow, useTime } from '../../ui/time.ts'
import { BuoyDialog, useInputs } from './BuoyDialog.tsx'
import { PolicyDialog } from './PolicyDialog.tsx'
import { useBuoys, type BuoyRow } from './queries.ts'

export function BuoyList(): ReactNode {
  const t = useT()
  const time = useTime()
  const now = useNow(MINUTE / 2)
  const { can } = useSession()
  const [buoys, inputs] = [useBuoys(), useInputs()]
  const [dialog, show] = useState<ReactNode>()
  const close = (): void => show(undefined)
  if (!buoys) return <Waiting error={null} />

  const stateOf = ({ enabled, troubles, heardAt }: BuoyRow): string =>
    troubles.map((trouble) => t(`trouble.${trouble}`)).join(', ') ||
    t(!enabled ? 'health.off' : heardAt === undefined ? 'buoy.neverHeard' : 'buoy.sound')
  const inputOf = ({ inputId }: BuoyRow): string =>
    inputs.find(({ value }) => value === inputId)?.label ?? t('buoy.anyInput')
  const policyOf = ({ arming }: BuoyRow): string => t(`policy.${arming?.policy ?? 'propose'}`)
  const columns: Column<BuoyRow>[] = [
    {
      title: t('common.name'),
      width: '1fr',
      value: ({ name }) => name,
      show: ({ name, code, position }) => (
        <TwoLines first={name} second={[code, formatPosition(position)].filter(Boolean).join(' · ')} />
      ),
    },
    {
      title: t('common.state'),
      width: '130px',
      value: stateOf,
      show: (buoy) =>
        buoy.troubles.length > 0 ? (
          <Stack gap={0} lh={1.1}>
            {buoy.troubles.slice(0, 2).map((trouble) => (
              <Mark key={trouble} tone="bad" icon={IconAlertTriangleFilled}>
                {t(`trouble.${trouble}`)}
              </Mark>
            ))}
          </Stack>
        ) : (
          <Mark
            tone="quiet"
            icon={!buoy.enabled ? IconCircleMinus : buoy.heardAt === undefined ? IconCircleDashed : IconCircleCheck}
          >
            {stateOf(buoy)}
          </Mark>
        ),
    },
    {
      title: t('buoy.lastHeard'),
      width: '1.1fr',
      value: ({ heardAt }) => (heardAt === undefined ? '' : time.sortable(heardAt)),
      show: (buoy) => (
        <TwoLines first={buoy.heardAt === undefined ? '—' : ageOf(t, now - buoy.heardAt)} second={inputOf(buoy)} />
      ),
    },
    {
      title: t('buoy.battery'),
      width: '85px',
      value: ({ volts }) => volts ?? '',
      show: ({ volts, leastVolts }) => (
        <TwoLines first={volts === undefined ? '—' : `${volts.toFixed(1)} V`} second={`≥ ${leastVolts} V`} />
      ),
    },
    {
      title: t('buoy.drift'),
      width: '85px',
      value: ({ driftKm }) => driftKm?.toFixed(1) ?? '',
      show: ({ driftKm, watchCircleKm }) => (
        <TwoLines first={driftKm === null ? '—' : `${driftKm.toFixed(1)} km`} second={`≤ ${watchCircleKm} km`} />
      ),
    },
    {
      title: t('field.policy'),
      width: '1.5fr',
      value: policyOf,
      show: (buoy) =>
        buoy.arming ? (
          <TwoLines first={policyOf(buoy)} second={`${buoy.armedByName}, ${time.short(buoy.arming.armedAt)}`} />
        ) : (
          <Text>{policyOf(buoy)}</Text>
        ),
    },
    {
      title: t('common.actions'),
      width: '135px',
      show: (buoy) => (
        <Group gap={4} wrap="nowrap">
          {can('station.configure') && (
            <RowButton label={t('common.edit')} onClick={() => show(<BuoyDialog buoy={buoy} onClose={close} />)} />
          )}
          {can('tsunami.arm') && (
            <RowButton label={t('field.policy')} onClick={() => show(<PolicyDialog buoy={buoy} onClose={close} />)} />
          )}
        </Group>
      ),
    },
  ]
  const add = can('station.configure') && (
    <Button
      size="xs"
      variant="default"
      leftSection={<IconPlus size={14} />}
      onClick={() => show(<BuoyDialog onClose={close} />)}
    >
      {t('buoy.add')}
    </Button>
  )
  return (
    <>
      <DataList
        name={t('tsunamiTab.buoys')}
        rows={buoys}
        keyOf={({ id }) => id}
        columns={columns}
        empty={t('buoy.empty')}
        rowHeight={50}
        toolbar={add}
      />
      {dialog}
    </>
  )
}

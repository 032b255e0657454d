import { Button, type ButtonProps } from '@mantine/core'
import { IconReport } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { DAILY_EVENT_ID } from '../../../shared/incidents/records.ts'
import { filterFor, type Filter, type ReportName, type ReportRequest } from '../../../shared/reports/request.ts'
import { DAY, MINUTE } from '../../../shared/time.ts'
import { stationNow } from '../../app/connection.ts'
import { useSession } from '../../app/session.ts'
import { useWorkingEventId } from '../incidents/working-event.tsx'

/** With no `exercise`, the records of the station's mode. */
export type Wanted = Pick<ReportRequest, 'name' | 'filter'> & { exercise?: boolean | undefined }

/** The whole request is in the address, so that Back returns from a total's records to the total. */
export function reportPath({ name, filter, exercise }: Wanted): string {
  return `/reports/${encodeURIComponent(JSON.stringify({ name, filter: filterFor(name, filter), exercise }))}`
}

/** The last 24 hours of the event being worked on. */
export function useSituationFilter(): () => Filter {
  const eventId = useWorkingEventId()
  return () => ({
    from: Math.floor((stationNow() - DAY) / MINUTE) * MINUTE,
    ...(eventId !== DAILY_EVENT_ID && { eventId }),
  })
}

export function ReportButton({
  label,
  name,
  filter,
  ...button
}: ButtonProps & { label: string; name: ReportName; filter: () => Filter }): ReactNode {
  const [, navigate] = useLocation()
  return (
    useSession().can('reports.read') && (
      <Button
        variant="default"
        leftSection={<IconReport size={16} />}
        {...button}
        onClick={() => navigate(reportPath({ name, filter: filter() }))}
      >
        {label}
      </Button>
    )
  )
}

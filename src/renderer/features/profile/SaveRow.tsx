import { Button, Group } from '@mantine/core'
import { IconCheck } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import type { Submission } from '../../ui/action.ts'
import { Mark, Problems } from '../../ui/Notice.tsx'

/** The foot of a form of the station's settings. `isStored` says that the form holds what the station does. */
export function SaveRow({
  submission,
  isStored,
}: {
  submission: Pick<Submission<unknown>, 'pending' | 'succeeded' | 'problems'>
  isStored: boolean
}): ReactNode {
  const t = useT()
  return (
    <>
      <Problems problems={submission.problems} />
      {useSession().can('station.configure') && (
        <Group>
          <Button type="submit" loading={submission.pending}>
            {t('common.save')}
          </Button>
          {submission.succeeded && isStored && (
            <Mark tone="good" icon={IconCheck}>
              {t('common.saved')}
            </Mark>
          )}
        </Group>
      )}
    </>
  )
}

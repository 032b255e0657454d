import { Button, Code, Group, Loader, Text } from '@mantine/core'
import { IconAlertTriangleFilled, IconCircleCheck } from '@tabler/icons-react'
import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { api, problemsIn } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { Mark, Problems } from '../../ui/Notice.tsx'

export interface Tested {
  id: string
  name: string
  isBridge?: boolean
}

export function TestDialog({ id, name, isBridge, onClose }: Tested & { onClose: () => void }): ReactNode {
  const t = useT()
  const {
    data: results,
    error,
    isFetching,
    refetch,
  } = useQuery({
    queryKey: ['output-test', id],
    queryFn: () => api.equipment[isBridge ? 'testBridge' : 'test'].mutate({ id }),
    gcTime: 0,
  })
  return (
    <Dialog title={`${t('equipment.test')}: ${name}`} onClose={onClose} size="lg">
      {isFetching && (
        <Group gap={8}>
          <Loader size="xs" />
          <Text>{t('equipment.testing')}</Text>
        </Group>
      )}
      {!isFetching &&
        results?.map(({ target, ok, evidence }, index) => (
          <div key={index}>
            <Mark tone={ok ? 'good' : 'bad'} icon={ok ? IconCircleCheck : IconAlertTriangleFilled}>
              {target}
            </Mark>
            <Text>
              {t(evidence)} {evidence.raw && <Code>{evidence.raw}</Code>}
            </Text>
          </div>
        ))}
      <Problems problems={problemsIn(error)} />
      <Group justify="flex-end" gap={8}>
        <Button variant="default" disabled={isFetching} onClick={() => void refetch()}>
          {t('equipment.test')}
        </Button>
        <Button onClick={onClose}>{t('common.back')}</Button>
      </Group>
    </Dialog>
  )
}

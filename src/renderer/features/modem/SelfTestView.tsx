import { Button, Checkbox, Group, Stack, Text, Title } from '@mantine/core'
import { IconAlertTriangle, IconCircleCheck } from '@tabler/icons-react'
import { useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { simulatedChannelSchema } from '../../../shared/channels/modem.ts'
import { api, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { Mark, Problems } from '../../ui/Notice.tsx'
import { Panel, Waiting } from '../../ui/Page.tsx'
import { ChannelFields } from './fields.tsx'
import { ReceivedSignal } from './Signal.tsx'

const CHECKS = ['flag', 'signal', 'text', 'file', 'packets'] as const

function Check({ isMet, children }: { isMet: boolean; children: ReactNode }): ReactNode {
  const t = useT()
  return (
    <Mark tone={isMet ? 'good' : 'warn'} icon={isMet ? IconCircleCheck : IconAlertTriangle}>
      {children}: {t(isMet ? 'modem.yes' : 'modem.no')}
    </Mark>
  )
}

export function SelfTestView(): ReactNode {
  const t = useT()
  const [verdict, setVerdict] = useState<Answers['modem']['selfTest']>()
  const { form, onSubmit, pending, problems } = useSubmission(
    { ...simulatedChannelSchema.parse({}), isOneSeg: false },
    async (values) => {
      setVerdict(undefined)
      setVerdict(await api.modem.selfTest.mutate(values))
    },
  )
  return (
    <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 5fr) minmax(0, 2fr)' }}>
      <Panel label={t('modem.selfTest')}>
        <Title order={2}>{t('modem.selfTest')}</Title>
        <Text c="dimmed">{t('modem.selfTestHint')}</Text>
        <form onSubmit={onSubmit}>
          <ChannelFields form={form} path="" />
          <Group mt="xs">
            <Button type="submit" loading={pending}>
              {t('modem.runSelfTest')}
            </Button>
            <Checkbox label={t('modem.oneSegOnly')} {...form.getInputProps('isOneSeg', { type: 'checkbox' })} />
          </Group>
        </form>
        <Problems problems={problems} />
        {verdict && (
          <>
            <Group gap="2px 16px" role="status">
              {CHECKS.map((check) => (
                <Check key={check} isMet={verdict.checks[check]}>
                  {t(`modem.check.${check}`)}
                </Check>
              ))}
            </Group>
            <ReceivedSignal sight={verdict} />
          </>
        )}
      </Panel>
      <Installation />
    </div>
  )
}

function Installation(): ReactNode {
  const t = useT()
  const { data, error, refetch, isFetching } = useQuery({
    queryKey: ['installation'],
    queryFn: () => api.television.installation.query(),
    gcTime: 0,
  })
  const needs = data && [
    {
      name: `GNU Radio ${data.gnuRadio?.version ?? ''}`.trim(),
      isMet: data.gnuRadio !== null,
      remedy: t('modem.noGnuRadio'),
    },
    { name: t('modem.plutoDriver'), isMet: data.gnuRadio?.hasPluto ?? false, remedy: t('modem.installPluto') },
    { name: t('modem.rtlSdrDriver'), isMet: data.gnuRadio?.hasRtlSdr ?? false, remedy: t('modem.installRtlSdr') },
    { name: 'ffmpeg', isMet: data.hasFfmpeg, remedy: t('modem.installFfmpeg') },
  ]
  return (
    <Panel label={t('modem.thisComputer')}>
      <Title order={2}>{t('modem.thisComputer')}</Title>
      {!needs && <Waiting error={error} />}
      {needs?.map(({ name, isMet, remedy }) => (
        <Stack key={name} gap={0}>
          <Check isMet={isMet}>{name}</Check>
          {!isMet && <Text size="xs">{remedy}</Text>}
        </Stack>
      ))}
      <Button variant="default" loading={isFetching} onClick={() => void refetch()}>
        {t('modem.checkAgain')}
      </Button>
    </Panel>
  )
}

import { Button, Group, Stack, Text, Textarea, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { Panel, Waiting } from '../../ui/Page.tsx'
import { useTime } from '../../ui/time.ts'

type Kind = Answers['shifts']['log']['lines'][number]['kind']

export function DutyLog(): ReactNode {
  const t = useT()
  const time = useTime()
  const [before, setBefore] = useState<number>()
  const { data, error } = useLive(['duty', 'profile'], ['duty-log', before], () => api.shifts.log.query({ before }))
  const change = data?.latestChange
  return (
    <Panel label={t('shift.log')}>
      <Title order={2}>{t('shift.log')}</Title>
      {change && (
        <Notice tone={change.kind === 'taken' ? 'quiet' : 'warn'}>
          {t(change.kind === 'taken' ? 'shift.onDuty' : 'shift.notTaken', {
            name: change.by,
            time: time.short(change.at),
          })}
        </Notice>
      )}
      <NewLine />
      {!data && <Waiting error={error} />}
      {data?.lines.length === 0 && <Text c="dimmed">{t('shift.empty')}</Text>}
      {data?.lines.map(({ n, at, by, kind, text, standing }) => (
        <Stack key={n} className="panel" p={10} gap={2} flex="none">
          <Text size="xs" c="dimmed">
            {time.short(at)} · {by}
          </Text>
          {standing && <Text fw={600}>{t(`shift.kind.${kind}`)}</Text>}
          {text && <Text className="prose">{text}</Text>}
          {standing && (
            <Text size="xs" c="dimmed">
              {t('shift.standing', standing)}
            </Text>
          )}
        </Stack>
      ))}
      <Group gap={8}>
        {data?.more && (
          <Button size="xs" variant="default" onClick={() => setBefore(data.lines.at(-1)?.n)}>
            {t('shift.older')}
          </Button>
        )}
        {before !== undefined && (
          <Button size="xs" variant="default" onClick={() => setBefore(undefined)}>
            {t('shift.newest')}
          </Button>
        )}
      </Group>
    </Panel>
  )
}

function NewLine(): ReactNode {
  const t = useT()
  const { user } = useSession()
  const { form, onSubmit, pending, problems } = useSubmission<{ kind: Kind; text: string }>(
    { kind: 'note', text: '' },
    async (line) => {
      await api.shifts.write.mutate(line)
      form.setFieldValue('text', '')
    },
    undefined,
    `duty-line:${user.id}`,
  )
  return (
    <form onSubmit={onSubmit} noValidate>
      <Stack gap={8}>
        <Textarea label={t('shift.text')} autosize minRows={3} {...form.getInputProps('text')} />
        <Problems problems={problems} />
        <Group gap={6}>
          {(['note', 'handed', 'taken'] as const).map((kind) => (
            <Button
              key={kind}
              type="submit"
              size="xs"
              variant={kind === 'note' ? 'filled' : 'default'}
              // Not disabled, which would lose the keyboard's place. The second click of a double one writes nothing.
              onClick={(event) =>
                pending || event.detail > 1 ? event.preventDefault() : form.setFieldValue('kind', kind)
              }
            >
              {t(`shift.act.${kind}`)}
            </Button>
          ))}
        </Group>
      </Stack>
    </form>
  )
}

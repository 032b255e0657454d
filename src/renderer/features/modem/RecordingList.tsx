import { Button, FileButton, Group, NumberInput, Text, Title } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { MOST_RECORDED_SECONDS } from '../../../shared/channels/modem.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { WHOLE } from '../../ui/numbers.tsx'

export function RecordingList({
  receiverId,
  isRecording,
  failure,
}: {
  receiverId: string | undefined
  isRecording: boolean
  /** Why the last recording broke off. */
  failure: string | null
}): ReactNode {
  const t = useT()
  const mayAct = useSession().can('outputs.test')
  const { data: recordings = [] } = useLive(['outputs'], ['recordings', isRecording], () =>
    api.modem.recordings.query(),
  )
  const [seconds, setSeconds] = useState<number | string>(10)
  const [doomed, doom] = useState<string>()
  const action = useAction((work: () => Promise<unknown>) => work())
  const add = async (files: File[]): Promise<unknown> => {
    const [meta, data] = ['.sigmf-meta', '.sigmf-data'].map((ending) =>
      files.find(({ name }) => name.toLowerCase().endsWith(ending)),
    )
    if (!meta || !data) throw new Refusal('sigmf.needsBoth')
    return api.modem.addRecording.mutate({ metaId: await upload('stream', meta), dataId: await upload('stream', data) })
  }
  return (
    <>
      <Group justify="space-between" gap={6}>
        <Title order={2}>{t('modem.recordings')}</Title>
        {mayAct && (
          <Group gap={6}>
            <NumberInput
              size="xs"
              w={70}
              {...WHOLE}
              max={MOST_RECORDED_SECONDS}
              suffix=" s"
              aria-label={t('modem.seconds')}
              value={seconds}
              onChange={setSeconds}
            />
            <Button
              size="xs"
              variant="default"
              disabled={!receiverId || isRecording}
              onClick={() =>
                action.run(() => api.modem.record.mutate({ id: receiverId ?? '', seconds: Number(seconds) }))
              }
            >
              {t(isRecording ? 'modem.recording' : 'modem.record')}
            </Button>
            <FileButton
              key={recordings.length}
              multiple
              inputProps={{ 'aria-label': t('modem.addRecording') }}
              onChange={(files) => files.length > 0 && action.run(() => add(files))}
            >
              {(props) => (
                <Button size="xs" variant="default" loading={action.pending} {...props}>
                  {t('modem.addRecording')}
                </Button>
              )}
            </FileButton>
          </Group>
        )}
      </Group>
      <Problems problems={action.problems} />
      {failure && <Notice tone="bad">{t('modem.recordingFailed', { detail: failure })}</Notice>}
      {recordings.map(({ name, seconds: length, hertz, bytes }) => (
        <Group key={name} gap={6}>
          <Text flex={1}>
            {name}
            <Text span display="block" size="xs" c="dimmed">
              {length.toFixed(1)} s · {(hertz / 1e6).toFixed(3)} MS/s · {Math.ceil(bytes / 1e6)} MB
            </Text>
          </Text>
          {mayAct && (
            <RowButton label={t('replay.start')} onClick={() => action.run(() => api.modem.replay.mutate({ name }))} />
          )}
          {mayAct && (
            <RowButton
              label={t(doomed === name ? 'modem.reallyRemove' : 'common.remove')}
              onClick={() =>
                doomed === name ? action.run(() => api.modem.removeRecording.mutate({ name })) : doom(name)
              }
            />
          )}
        </Group>
      ))}
    </>
  )
}

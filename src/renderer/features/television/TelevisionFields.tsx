import { Accordion, Group, Select, Stack, TextInput } from '@mantine/core'
import { IconDeviceTv } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { INSERTER_PORT } from '../../../protocols/isdb/inserter-limits.ts'
import { PROFILES } from '../../../protocols/isdb/multiplex.ts'
import {
  DESTINATIONS,
  FORMATS,
  PROGRAMMES,
  televisionSettingsSchema,
  USUAL_TELEVISION,
} from '../../../shared/channels/television.ts'
import { wakePolicyOf } from '../../../shared/channels/wake-policy.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import { PickFile } from '../../ui/PickFile.tsx'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { HostAndPort, Whole } from '../equipment/fields.tsx'
import { BLANK_TRANSMITTER, RateSelect, SIMULATED_PORT, TransmitterFields } from '../modem/fields.tsx'
import { AreaCodeFields } from './AreaCodeFields.tsx'
import { LayerFields, PidFields } from './MultiplexFields.tsx'
import { WakePolicyFields } from './WakePolicyFields.tsx'

const STREAM_PORT = 1234

const portOf = (kind: unknown): number =>
  kind === 'inserter' ? INSERTER_PORT : kind === 'simulated' ? SIMULATED_PORT : STREAM_PORT

export const televisionView: ChannelView = {
  name: 'television',
  title: 'channel.television',
  shortTitle: 'channel.television.short',
  icon: IconDeviceTv,
  pageClass: 'tv-screen',
  Fields: TelevisionFields,
  blank: {
    ...USUAL_TELEVISION,
    destination: { ...BLANK_TRANSMITTER, kind: 'udp', host: '', port: STREAM_PORT, path: 'atalaya.ts' },
    programme: { kind: 'none', host: '', port: STREAM_PORT, path: '' },
    wakePolicy: wakePolicyOf(USUAL_TELEVISION),
  },
  complete(stored) {
    const { data } = televisionSettingsSchema.safeParse(stored)
    return data ? { ...data, wakePolicy: wakePolicyOf(data) } : stored
  },
}

/** Each folded part, with the settings that it holds. */
const PARTS = {
  policy: { Fields: WakePolicyFields, holds: /^settings\.wakePolicy/ },
  layers: { Fields: LayerFields, holds: /^settings\.(fullSeg|oneSeg|carouselKbps|mode|guard)/ },
  pids: {
    Fields: PidFields,
    holds: /^settings\.(p(mtP)?id|secondPids|carouselTag|application|serviceNumber|utcOffset|pause)/,
  },
}

function TelevisionFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const [opened, setOpened] = useState<string[]>([])
  const kind = form.getInputProps('settings.destination.kind')
  const isInserter = kind.value === 'inserter'
  const isRadio = kind.value === 'pluto' || kind.value === 'simulated'
  const parts = (['policy', 'layers', 'pids'] as const).slice(0, isInserter ? 1 : undefined)
  const atFault = parts.filter((part) => Object.keys(form.errors).some((field) => PARTS[part].holds.test(field)))
  const choose = (chosen: string | null): void => {
    form.setFieldValue('settings.destination.kind', chosen)
    if (portOf(chosen) !== portOf(kind.value)) form.setFieldValue('settings.destination.port', portOf(chosen))
  }
  return (
    <>
      <Group grow align="flex-start">
        <Select
          label={t('tv.destination')}
          data={optionsOf(DESTINATIONS, (value) => t(`tv.destination.${value}`))}
          {...kind}
          onChange={choose}
        />
        {kind.value === 'file' && (
          <TextInput label={t('tv.path')} {...form.getInputProps('settings.destination.path')} />
        )}
        {kind.value !== 'file' && !isRadio && <HostAndPort form={form} path="destination" />}
        {isRadio && <RateSelect form={form} path="settings.destination.rate" />}
        {kind.value === 'simulated' && <Whole form={form} path="destination.port" label={t('link.port')} />}
      </Group>
      {isRadio && <TransmitterFields form={form} isPluto={kind.value === 'pluto'} />}
      {isInserter ? (
        <Notice tone="warn">{t('inserter.untested')}</Notice>
      ) : (
        <StreamFields form={form} hasFormat={!isRadio} />
      )}
      <AreaCodeFields form={form} />
      <Accordion
        multiple
        variant="contained"
        transitionDuration={0}
        keepMountedMode="display-none"
        value={[...opened, ...atFault]}
        onChange={setOpened}
      >
        {parts.map((part) => {
          const { Fields } = PARTS[part]
          return (
            <Accordion.Item key={part} value={part}>
              <Accordion.Control>{t(`tv.part.${part}`)}</Accordion.Control>
              <Accordion.Panel>
                <Stack gap="xs">
                  <Fields form={form} />
                </Stack>
              </Accordion.Panel>
            </Accordion.Item>
          )
        })}
      </Accordion>
    </>
  )
}

function StreamFields({ form, hasFormat }: { form: OutputForm; hasFormat: boolean }): ReactNode {
  const t = useT()
  const programme = form.getInputProps('settings.programme.kind')
  const kind = programme.value as (typeof PROGRAMMES)[number]
  const [share, setShare] = useState(0)
  const keep = useAction(async (file: File) => {
    const { path } = await api.television.keepProgramme.mutate({
      uploadId: await upload('programme', file, { onProgress: setShare }),
    })
    form.setFieldValue('settings.programme.path', path)
  })
  return (
    <>
      <Group grow align="flex-start">
        <Select
          label={t('tv.profile')}
          data={optionsOf(PROFILES, (value) => t(`tv.profile.${value}`))}
          {...form.getInputProps('settings.profile')}
        />
        {hasFormat && (
          <Select
            label={t('tv.format')}
            data={optionsOf(FORMATS, (value) => t(`tv.format.${value}`))}
            {...form.getInputProps('settings.format')}
          />
        )}
        <Select
          label={t('tv.programme')}
          data={optionsOf(PROGRAMMES, (value) => t(`tv.programme.${value}`))}
          {...programme}
        />
      </Group>
      {(kind === 'video' || kind === 'relay-file') && (
        <Group align="flex-start" wrap="nowrap">
          <TextInput flex={1} label={t('tv.programmePath')} {...form.getInputProps('settings.programme.path')} />
          <PickFile
            mt={24}
            label={keep.pending ? `${Math.round(100 * share)} %` : t('tv.pickProgramme')}
            disabled={keep.pending}
            onPick={keep.run}
          />
        </Group>
      )}
      <Problems problems={keep.problems} />
      {kind === 'relay-udp' && (
        <Group grow align="flex-start">
          <TextInput label={t('tv.inputHost')} {...form.getInputProps('settings.programme.host')} />
          <Whole form={form} path="programme.port" label={t('tv.inputPort')} />
        </Group>
      )}
      {kind.startsWith('relay') && <Notice tone="quiet">{t('tv.relayHint')}</Notice>}
      <Group grow align="flex-start">
        {(['networkName', 'serviceName', 'streamName'] as const).map((path) => (
          <TextInput key={path} label={t(`tv.${path}`)} {...form.getInputProps(`settings.${path}`)} />
        ))}
      </Group>
      <Group grow align="flex-start">
        {(['networkId', 'physicalChannel', 'virtualChannel'] as const).map((path) => (
          <Whole key={path} form={form} path={path} label={t(`tv.${path}`)} />
        ))}
      </Group>
    </>
  )
}

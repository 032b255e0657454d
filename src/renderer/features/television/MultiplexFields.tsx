import { Checkbox, Fieldset, Group, NumberInput, Select, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { COMPONENTS } from '../../../protocols/isdb/multiplex.ts'
import { CODE_RATES, GUARDS, MODES, MODULATIONS } from '../../../protocols/isdb/transmission.ts'
import { layerSums } from '../../../shared/channels/television-budget.ts'
import {
  PICTURES,
  televisionSettingsSchema,
  USUAL_TELEVISION,
  type TelevisionSettings,
} from '../../../shared/channels/television.ts'
import { useT } from '../../app/i18n.ts'
import { Notice } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import type { OutputForm } from '../equipment/channel-form.ts'
import { Whole } from '../equipment/fields.tsx'
import { HexInput } from './HexInput.tsx'

/** In mode 1. Each higher mode halves them. */
const INTERLEAVE_LENGTHS = [0, 4, 8, 16]

const settingsOf = (form: OutputForm): TelevisionSettings => form.values.settings as TelevisionSettings

export function LayerFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const settings = settingsOf(form)
  const { profile, mode, programme } = settings
  const hasProgramme = programme.kind === 'card' || programme.kind === 'video'
  // The sums show while the rest of the form is still blank.
  const { data } = televisionSettingsSchema.safeParse({
    ...{ ...settings, destination: USUAL_TELEVISION.destination, areaCodes: [] },
    programme: { kind: hasProgramme ? 'card' : 'none' },
  })
  const layers = [
    ...(profile === 'one-seg' ? [] : (['fullSeg'] as const)),
    ...(profile === 'full-seg' ? [] : (['oneSeg'] as const)),
  ]
  return (
    <>
      <Group grow align="flex-start">
        <Select
          label={t('tv.mode')}
          data={MODES.map((value) => ({ value, label: String(value) }))}
          {...form.getInputProps('settings.mode')}
        />
        <Select label={t('tv.guard')} data={GUARDS} {...form.getInputProps('settings.guard')} />
        <Checkbox
          mt={32}
          label={t('tv.compresses')}
          {...form.getInputProps('settings.compresses', { type: 'checkbox' })}
        />
      </Group>
      {layers.map((layer) => (
        <Fieldset key={layer} legend={t(layer === 'oneSeg' ? 'tv.profile.one-seg' : 'tv.profile.full-seg')} p="xs">
          <Group grow align="flex-start">
            <Select
              label={t('tv.modulation')}
              data={optionsOf(MODULATIONS, (value) => value.toUpperCase())}
              {...form.getInputProps(`settings.${layer}.modulation`)}
            />
            <Select label={t('tv.codeRate')} data={CODE_RATES} {...form.getInputProps(`settings.${layer}.codeRate`)} />
            <Select
              label={t('tv.interleave')}
              data={INTERLEAVE_LENGTHS.map((length, value) => ({ value, label: String(length / 2 ** (mode - 1)) }))}
              {...form.getInputProps(`settings.${layer}.interleave`)}
            />
            <Whole
              form={form}
              path={layer === 'oneSeg' ? 'oneSeg.carouselKbps' : 'carouselKbps'}
              label={t('tv.carouselKbps')}
            />
          </Group>
          {hasProgramme && (
            <Group grow align="flex-start" mt="xs">
              <Select
                label={t('tv.picture')}
                data={optionsOf(PICTURES[layer], (value) => value.replace('x', ' × '))}
                {...form.getInputProps(`settings.${layer}.picture`)}
              />
              <Whole form={form} path={`${layer}.videoKbps`} label={t('tv.videoKbps')} />
              <Whole form={form} path={`${layer}.audioKbps`} label={t('tv.audioKbps')} />
            </Group>
          )}
        </Fieldset>
      ))}
      {data &&
        layerSums(data).map(({ fits, sum }, index) => (
          <Notice key={index} tone={fits ? 'quiet' : 'warn'}>
            {t(sum)}
          </Notice>
        ))}
    </>
  )
}

export function PidFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const groups = settingsOf(form).profile === 'both' ? (['pids', 'secondPids'] as const) : (['pids'] as const)
  return (
    <>
      {groups.map((group) => (
        <Fieldset key={group} legend={t(`tv.${group}`)} p="xs">
          <Group grow align="flex-start" gap="xs">
            {COMPONENTS.map((component) => (
              <Whole key={component} form={form} path={`${group}.${component}`} label={t(`pidUse.${component}`)} />
            ))}
          </Group>
        </Fieldset>
      ))}
      <Group grow align="flex-start">
        <Whole form={form} path="pmtPid" label={t('tv.pmtPid')} />
        <Whole form={form} path="serviceNumber" label={t('tv.serviceNumber')} />
        <HexInput form={form} path="settings.carouselTag" digits={2} label={t('tv.carouselTag')} />
        <NumberInput
          label={t('tv.utcOffsetHours')}
          allowDecimal={false}
          hideControls
          {...form.getInputProps('settings.utcOffsetHours')}
        />
      </Group>
      <Group grow align="flex-start">
        <TextInput label={t('tv.applicationName')} {...form.getInputProps('settings.applicationName')} />
        <Whole form={form} path="applicationType" label={t('tv.applicationType')} />
        <Whole form={form} path="pauseSeconds" label={t('tv.pauseSeconds')} />
      </Group>
    </>
  )
}

import { Button, Group, NumberInput, Select, TextInput } from '@mantine/core'
import { IconVolume } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { isAddressed, SIREN_ORDERS, SIREN_PATHS, type SirenSettings } from '../../../shared/channels/sirens.ts'
import { useT } from '../../app/i18n.ts'
import { Notice } from '../../ui/Notice.tsx'
import { DecimalInput } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Secret } from '../../ui/Secret.tsx'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { inRow } from '../../ui/RowList.tsx'
import {
  BLANK_LINK,
  BLANK_SATELLITE,
  LinkFields,
  Rows,
  SatelliteFields,
  ThresholdSelect,
  Whole,
} from '../equipment/fields.tsx'
import { useWatchSetup } from '../tsunami/queries.ts'

/** There and back, through the operator's gateway. */
const SATELLITE_REPLY_SECONDS = 180

const blankSiren = (index: number): object => ({ address: index + 1, name: '', position: ['', ''], radio: '' })

export const sirenView: ChannelView = {
  name: 'sirens',
  title: 'channel.sirens',
  shortTitle: 'channel.sirens.short',
  icon: IconVolume,
  Fields: SirenFields,
  blank: {
    link: { ...BLANK_LINK, baudRate: 9600 },
    path: 'direct',
    orders: 'signed',
    satellite: BLANK_SATELLITE,
    key: '',
    selection: 'in-area',
    soundThreshold: 'severe',
    soundSeconds: 180,
    replySeconds: 10,
    testHours: 24,
    sirens: [blankSiren(0)],
  },
}

function SirenFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const settings = form.values.settings as SirenSettings
  const examples = useWatchSetup()?.exampleSirens ?? []
  const choosePath = (path: string | null): void => {
    form.setFieldValue('settings.path', path)
    if (path === 'satellite' && settings.replySeconds < SATELLITE_REPLY_SECONDS)
      form.setFieldValue('settings.replySeconds', SATELLITE_REPLY_SECONDS)
  }
  const loadExamples = (): void =>
    form.setFieldValue(
      'settings.sirens',
      examples.map((siren, index) => ({ ...blankSiren(index), ...siren })),
    )
  return (
    <>
      <LinkFields form={form} />
      <Group grow align="flex-start">
        <Select
          label={t('sirens.path')}
          data={optionsOf(SIREN_PATHS, (path) => t(`sirens.path.${path}`))}
          {...form.getInputProps('settings.path')}
          onChange={choosePath}
        />
        <Select
          label={t('sirens.orders')}
          data={optionsOf(SIREN_ORDERS, (orders) => t(`sirens.orders.${orders}`))}
          {...form.getInputProps('settings.orders')}
        />
      </Group>
      {settings.path === 'satellite' && <SatelliteFields form={form} />}
      {settings.orders === 'signed' ? (
        <Secret label={t('sirens.key')} description={t('sirens.keyHint')} {...form.getInputProps('settings.key')} />
      ) : (
        <Notice tone="warn">{t('sirens.bareHint')}</Notice>
      )}
      <Rows
        form={form}
        path="sirens"
        label={t('sirens.list')}
        hint={t('sirens.listHint')}
        addLabel={t('sirens.add')}
        blankRow={blankSiren}
        more={
          examples.length > 0 &&
          settings.sirens.every(({ name }) => name === '') && (
            <Button size="xs" variant="default" onClick={loadExamples}>
              {t('sirens.examples')}
            </Button>
          )
        }
      >
        {(row) => (
          <>
            <NumberInput
              w={85}
              allowDecimal={false}
              allowNegative={false}
              {...inRow(t('sirens.address'))}
              {...form.getInputProps(`${row}.address`)}
            />
            <TextInput flex={1} {...inRow(t('sirens.name'))} {...form.getInputProps(`${row}.name`)} />
            <DecimalInput
              w={100}

              {...inRow(t('sirens.latitude'))}
              {...form.getInputProps(`${row}.position.1`)}
            />
            <DecimalInput
              w={100}

              {...inRow(t('sirens.longitude'))}
              {...form.getInputProps(`${row}.position.0`)}
            />
            {isAddressed(settings) && (
              <TextInput w={170} {...inRow(t('sirens.radio'))} {...form.getInputProps(`${row}.radio`)} />
            )}
          </>
        )}
      </Rows>
      <Group grow align="flex-start">
        <Select
          label={t('sirens.selection')}
          data={optionsOf(['in-area', 'all'] as const, (value) => t(`sirens.selection.${value}`))}
          {...form.getInputProps('settings.selection')}
        />
        <ThresholdSelect form={form} path="soundThreshold" label={t('sirens.soundThreshold')} />
      </Group>
      <Group grow align="flex-end">
        <Whole form={form} path="soundSeconds" label={t('sirens.soundSeconds')} />
        <Whole form={form} path="replySeconds" label={t('sirens.replySeconds')} />
        <Whole form={form} path="testHours" label={t('sirens.testHours')} />
      </Group>
    </>
  )
}

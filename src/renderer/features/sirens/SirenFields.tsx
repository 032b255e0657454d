import { Group, NumberInput, Select, TextInput } from '@mantine/core'
import { IconVolume } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import { Secret } from '../../ui/Secret.tsx'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { BLANK_LINK, inRow, LinkFields, Rows, ThresholdSelect, Whole } from '../equipment/fields.tsx'

const blankSiren = (index: number): object => ({ address: index + 1, name: '', position: ['', ''] })

export const sirenView: ChannelView = {
  name: 'sirens',
  title: 'channel.sirens',
  shortTitle: 'channel.sirens.short',
  icon: IconVolume,
  Fields: SirenFields,
  blank: {
    link: { ...BLANK_LINK, baudRate: 9600 },
    key: '',
    selection: 'in-area',
    soundThreshold: 'severe',
    soundSeconds: 180,
    replySeconds: 10,
    sirens: [blankSiren(0)],
  },
}

function SirenFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  return (
    <>
      <LinkFields form={form} />
      <Secret label={t('sirens.key')} description={t('sirens.keyHint')} {...form.getInputProps('settings.key')} />
      <Rows
        form={form}
        path="sirens"
        label={t('sirens.list')}
        hint={t('sirens.listHint')}
        addLabel={t('sirens.add')}
        blankRow={blankSiren}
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
            <NumberInput w={120} {...inRow(t('sirens.latitude'))} {...form.getInputProps(`${row}.position.1`)} />
            <NumberInput w={120} {...inRow(t('sirens.longitude'))} {...form.getInputProps(`${row}.position.0`)} />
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
      <Group grow align="flex-start">
        <Whole form={form} path="soundSeconds" label={t('sirens.soundSeconds')} />
        <Whole form={form} path="replySeconds" label={t('sirens.replySeconds')} />
      </Group>
    </>
  )
}

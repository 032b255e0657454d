import { Checkbox, Fieldset, Group, MultiSelect, NumberInput, Select, TextInput } from '@mantine/core'
import { IconDeviceMobileMessage } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { ENCRYPTIONS } from '../../../shared/channels/radio.ts'
import { useT } from '../../app/i18n.ts'
import { optionsOf } from '../../ui/options.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { inRow } from '../../ui/RowList.tsx'
import { BLANK_LINK, LinkFields, Rows, Whole } from '../equipment/fields.tsx'
import { useFleet } from './queries.ts'

const blankRecipient = (): object => ({ ssi: '', name: '', isGroup: false, areaId: null })

export const radioView: ChannelView = {
  name: 'tetra',
  title: 'channel.tetra',
  shortTitle: 'channel.tetra.short',
  icon: IconDeviceMobileMessage,
  Fields: RadioFields,
  modeHint: 'terminalHint',
  blank: {
    link: { ...BLANK_LINK, rtscts: true },
    recipients: [],
    listIds: [],
    reportSeconds: 60,
    probeSeconds: 15,
    commandSeconds: 3,
    transmitSeconds: 4,
    encryption: 'radio',
    numbersParts: false,
  },
}

function RadioFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const lists = useFleet()?.lists ?? []
  return (
    <>
      <LinkFields form={form} />
      <MultiSelect
        label={t('radio.alertLists')}
        description={t('radio.alertListsHint')}
        data={lists.map(({ id, kind, name }) => ({ value: id, label: `${t(`listKind.${kind}`)}: ${name}` }))}
        {...form.getInputProps('settings.listIds')}
      />
      <Rows
        form={form}
        path="recipients"
        label={t('radio.recipients')}
        hint={t('radio.recipientsHint')}
        addLabel={t('radio.addRecipient')}
        blankRow={blankRecipient}
      >
        {(row) => (
          <>
            <NumberInput
              w={100}
              allowDecimal={false}
              allowNegative={false}
              {...inRow(t('radio.ssi'))}
              {...form.getInputProps(`${row}.ssi`)}
            />
            <TextInput flex={1} {...inRow(t('radio.alias'))} {...form.getInputProps(`${row}.name`)} />
            <AreaSelect
              w={190}
              aria-label={t('radio.area')}
              noneLabel={t('radio.noArea')}
              {...form.getInputProps(`${row}.areaId`)}
            />
            <Checkbox
              m={8}
              label={t('radio.isGroup')}
              {...form.getInputProps(`${row}.isGroup`, { type: 'checkbox' })}
            />
          </>
        )}
      </Rows>
      <Fieldset legend={t('radio.timers')} p="xs">
        <Group grow align="flex-end" gap={8}>
          {(['reportSeconds', 'probeSeconds', 'commandSeconds', 'transmitSeconds'] as const).map((timer) => (
            <Whole key={timer} form={form} path={timer} label={t(`radio.${timer}`)} />
          ))}
        </Group>
      </Fieldset>
      <Group grow align="flex-end">
        <Select
          label={t('radio.encryption')}
          data={optionsOf(ENCRYPTIONS, (value) => t(`radio.encryption.${value}`))}
          {...form.getInputProps('settings.encryption')}
        />
        <Checkbox
          mb={8}
          label={t('radio.numbersParts')}
          {...form.getInputProps('settings.numbersParts', { type: 'checkbox' })}
        />
      </Group>
    </>
  )
}

import { Checkbox, NumberInput, TextInput } from '@mantine/core'
import { IconDeviceMobileMessage } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { useT } from '../../app/i18n.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { BLANK_LINK, inRow, LinkFields, Rows, Whole } from '../equipment/fields.tsx'

const blankRecipient = (): object => ({ ssi: '', name: '', isGroup: false, areaId: null })

export const radioView: ChannelView = {
  name: 'tetra',
  title: 'channel.tetra',
  shortTitle: 'channel.tetra.short',
  icon: IconDeviceMobileMessage,
  Fields: RadioFields,
  blank: { link: { ...BLANK_LINK, rtscts: true }, reportSeconds: 60, recipients: [blankRecipient()] },
}

function RadioFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  return (
    <>
      <LinkFields form={form} />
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
      <Whole form={form} path="reportSeconds" label={t('radio.reportSeconds')} />
    </>
  )
}

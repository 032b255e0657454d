import { Checkbox, Group, Select, TagsInput } from '@mantine/core'
import { IconRoute } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { CHECK_RULES, HEIGHT_UNITS } from '../../../protocols/dart/event-frame.ts'
import { FRAMINGS } from '../../../protocols/dart/framing.ts'
import { PEER_CHANNEL, PEER_DEVICES } from '../../../shared/channels/peer.ts'
import { useT } from '../../app/i18n.ts'
import { DecimalInput } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { ADDRESS_LIST, BLANK_LINK, BLANK_SATELLITE, LinkFields, SatelliteFields } from '../equipment/fields.tsx'

export const peerView: ChannelView = {
  name: PEER_CHANNEL,
  title: 'channel.peer',
  shortTitle: 'channel.peer',
  icon: IconRoute,
  Fields: PeerFields,
  blank: {
    link: { ...BLANK_LINK, kind: 'serial', port: 8000, baudRate: 9600, clients: [] },
    ...{ device: 'direct', satellite: BLANK_SATELLITE, framing: 'plain', greets: false },
    ...{ unit: 'hex-mm', check: 'xor', utcOffsetHours: 0 },
  },
  isInput: true,
  modeHint: 'peerHint',
}

function PeerFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const input = (path: string): object => form.getInputProps(`settings.${path}`)
  const isModem = form.values.settings.device === 'satellite'
  return (
    <>
      <LinkFields form={form} mayListen />
      {form.getInputProps('settings.link.kind').value === 'listen' && (
        <TagsInput
          label={t('peer.clients')}
          description={t('peer.clientsHint')}
          {...ADDRESS_LIST}
          {...input('link.clients')}
        />
      )}
      <Group grow align="flex-start">
        <Select
          label={t('peer.device')}
          data={optionsOf(PEER_DEVICES, (device) => t(`peer.device.${device}`))}
          {...input('device')}
        />
        <Select
          label={t('peer.framing')}
          data={optionsOf(FRAMINGS, (framing) => t(`peer.framing.${framing}`))}
          {...input('framing')}
        />
      </Group>
      {isModem ? (
        <SatelliteFields form={form} />
      ) : (
        <Checkbox
          label={t('peer.greets')}
          description={t('peer.greetsHint')}
          {...form.getInputProps('settings.greets', { type: 'checkbox' })}
        />
      )}
      <Group grow align="flex-start">
        <Select
          label={t('peer.unit')}
          data={optionsOf(HEIGHT_UNITS, (unit) => t(`peer.unit.${unit}`))}
          {...input('unit')}
        />
        <Select
          label={t('peer.check')}
          data={optionsOf(CHECK_RULES, (rule) => t(`peer.check.${rule}`))}
          {...input('check')}
        />
        <DecimalInput label={t('peer.utcOffsetHours')} {...input('utcOffsetHours')} />
      </Group>
    </>
  )
}

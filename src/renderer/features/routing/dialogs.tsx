import { Button, Fieldset, Group, NumberInput, Select, TextInput } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { CARGOES, type RoutingSettings } from '../../../shared/tsunami/routes.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSubmission } from '../../ui/action.ts'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { WHOLE } from '../../ui/numbers.tsx'
import { optionsOf } from '../../ui/options.ts'
import { inRow, RowList } from '../../ui/RowList.tsx'
import type { OutputRow } from '../equipment/queries.ts'

interface DialogProps {
  peers: OutputRow[]
  onClose: () => void
}

const peerOptions = (peers: OutputRow[]): { value: string; label: string }[] =>
  peers.map(({ id, name }) => ({ value: id, label: name }))

export function RoutesDialog({ settings, peers, onClose }: DialogProps & { settings: RoutingSettings }): ReactNode {
  const t = useT()
  const { routing, ...editable } = settings
  const submission = useSubmission(editable, (values) => api.routing.save.mutate(values).then(onClose))
  const { form } = submission
  const [classic, setClassic] = useState<Partial<Record<'buoy' | 'centre' | 'sirens', string | null>>>({})
  const addClassic = (): void => {
    const from = classic.buoy ?? ''
    form.insertListItem('routes', { from, to: classic.centre ?? '', cargo: 'events' })
    form.insertListItem('routes', { from, to: classic.sirens ?? '', cargo: 'alarm' })
    setClassic({})
  }
  const data = peerOptions(peers)
  return (
    <FormDialog title={t('route.routes')} act={t('common.save')} submission={submission} onClose={onClose} size={860}>
      <RowList
        form={form}
        list="routes"
        label={t('route.table')}
        hint={t('route.hint')}
        addLabel={t('route.add')}
        blankRow={() => ({ from: null, to: null, cargo: 'events' })}
      >
        {(row) => (
          <>
            <Select flex={1} data={data} {...inRow(t('route.from'))} {...form.getInputProps(`${row}.from`)} />
            <Select
              flex={1}
              data={optionsOf(CARGOES, (cargo) => t(`cargo.${cargo}`))}
              {...inRow(t('route.cargo'))}
              {...form.getInputProps(`${row}.cargo`)}
            />
            <Select flex={1} data={data} {...inRow(t('route.to'))} {...form.getInputProps(`${row}.to`)} />
          </>
        )}
      </RowList>
      <Fieldset legend={t('route.classic')} p="xs">
        <Group gap={6} wrap="nowrap">
          {(['buoy', 'centre', 'sirens'] as const).map((part) => (
            <Select
              key={part}
              flex={1}
              data={data}
              {...inRow(t(`route.classic.${part}`))}
              value={classic[part] ?? null}
              onChange={(id) => setClassic({ ...classic, [part]: id })}
            />
          ))}
          <Button
            variant="default"
            flex="none"
            disabled={!classic.buoy || !classic.centre || !classic.sirens}
            onClick={addClassic}
          >
            {t('route.addClassic')}
          </Button>
        </Group>
      </Fieldset>
      {form.values.routes.some(({ cargo }) => cargo === 'alarm') && (
        <Notice tone="warn">{t('route.alarmWarning')}</Notice>
      )}
      <Group grow align="flex-start">
        <NumberInput
          label={t('field.freshMinutes')}
          description={t('route.freshHint')}
          {...WHOLE}
          {...form.getInputProps('freshMinutes')}
        />
        <NumberInput
          label={t('field.holdMinutes')}
          description={t('route.holdHint')}
          {...WHOLE}
          {...form.getInputProps('holdMinutes')}
        />
      </Group>
    </FormDialog>
  )
}

export function TypeDialog({ peers, onClose }: DialogProps): ReactNode {
  const t = useT()
  const inUse = peers.filter(({ enabled }) => enabled)
  const submission = useSubmission({ peerId: inUse[0]?.id ?? '', text: '' }, (values) =>
    api.routing.type.mutate(values).then(onClose),
  )
  const { form } = submission
  return (
    <FormDialog title={t('peer.type')} act={t('peer.send')} submission={submission} onClose={onClose}>
      <Select label={t('peer.peer')} data={peerOptions(inUse)} {...form.getInputProps('peerId')} />
      <TextInput label={t('field.text')} data-autofocus {...form.getInputProps('text')} />
    </FormDialog>
  )
}

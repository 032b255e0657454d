import { Button, Group, MultiSelect, SimpleGrid, Text, Textarea, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { crossesItself } from '../../../../protocols/cap/crossing.ts'
import { parseCircle, parseDecimal, parsePolygon } from '../../../../protocols/cap/shapes.ts'
import type { DraftArea } from '../../../../shared/alerts/content.ts'
import { Refusal } from '../../../../shared/messages/index.ts'
import { api, type Answers } from '../../../app/api.ts'
import { useT } from '../../../app/i18n.ts'
import type { Drawn } from '../../../map/drawing.ts'
import { useAction, useSubmission } from '../../../ui/action.ts'
import { RowButton } from '../../../ui/DataList.tsx'
import { Dialog, FormDialog } from '../../../ui/Dialog.tsx'
import { Problems } from '../../../ui/Notice.tsx'
import { withoutAccents } from '../../../ui/options.ts'
import { useSavedAreas } from '../queries.ts'
import { PairRows, ParsedInput, useDraftForm, useRemarks } from './form.tsx'

export type FileShapes = Answers['stock']['readShapes']

interface Closable {
  onClose: () => void
}

/** As CAP writes them, which is how another agency will send them. It also serves a computer that cannot draw the map. */
export function CoordinatesDialog({ onShape, onClose }: Closable & { onShape: (shape: Drawn) => void }): ReactNode {
  const t = useT()
  const submission = useSubmission({ text: '' }, ({ text }) => {
    const [circle, polygon] = [parseCircle(text).shape, parsePolygon(text).shape]
    if (polygon && crossesItself(polygon))
      throw new Refusal('finding.INVALID_POLYGON_SELF_INTERSECTION', undefined, 'text')
    const shape = polygon ? { polygon } : circle && circle.radiusKm > 0 && { circle }
    if (!shape) throw new Refusal('shapes.unreadable', undefined, 'text')
    onShape(shape)
    onClose()
  })
  return (
    <FormDialog title={t('area.type')} act={t('composer.use')} submission={submission} onClose={onClose}>
      <Textarea
        label={t('area.coordinates')}
        description={t('area.coordinatesHint')}
        autosize
        minRows={3}
        maxRows={12}
        data-autofocus
        {...submission.form.getInputProps('text')}
      />
    </FormDialog>
  )
}

export function ShapesDialog({
  shapes,
  onChosen,
  onClose,
}: Closable & { shapes: FileShapes; onChosen: (shapes: FileShapes) => void }): ReactNode {
  const t = useT()
  const submission = useSubmission(
    { chosen: [] as string[] },
    ({ chosen }) => {
      onChosen(chosen.flatMap((index) => shapes[Number(index)] ?? []))
      onClose()
    },
    z.object({ chosen: z.array(z.string()).min(1) }),
  )
  const data = shapes.map(({ name }, index) => ({ value: String(index), label: `${index + 1}. ${name}` }))
  return (
    <FormDialog title={t('area.import')} act={t('composer.use')} submission={submission} onClose={onClose}>
      <MultiSelect
        label={t('area.whichShapes', { total: shapes.length })}
        searchable
        filter={withoutAccents}
        data={data}
        data-autofocus
        {...submission.form.getInputProps('chosen')}
      />
      <Group>
        <RowButton
          label={t('area.allShapes')}
          onClick={() =>
            submission.form.setFieldValue(
              'chosen',
              data.map(({ value }) => value),
            )
          }
        />
      </Group>
    </FormDialog>
  )
}

export function SaveAreaDialog({ area, onClose }: Closable & { area: DraftArea }): ReactNode {
  const t = useT()
  const saved = useSavedAreas()
  const remove = useAction((id: string) => api.stock.removeArea.mutate({ id }))
  const submission = useSubmission({ name: area.description.slice(0, 80) }, ({ name }) =>
    api.stock.saveArea.mutate({ name, area: { ...area, description: area.description || name } }).then(onClose),
  )
  return (
    <FormDialog title={t('area.save')} act={t('common.save')} submission={submission} onClose={onClose}>
      <TextInput label={t('common.name')} data-autofocus {...submission.form.getInputProps('name')} />
      {saved.length > 0 && <Text fw={600}>{t('area.saved')}</Text>}
      {saved.map(({ id, name }) => (
        <Group key={id} justify="space-between" wrap="nowrap">
          <Text truncate>{name}</Text>
          <RowButton label={t('common.remove')} onClick={() => remove.run(id)} />
        </Group>
      ))}
      <Problems problems={remove.problems} />
    </FormDialog>
  )
}

interface CodesDialogProps extends Closable {
  path: string
  area: DraftArea
  change: (changed: Partial<DraftArea>) => void
}

export function CodesDialog({ path, area, change, onClose }: CodesDialogProps): ReactNode {
  const t = useT()
  const remarksAt = useRemarks()
  const hasProblem = useDraftForm().problems.some(({ code }) => code === 'draft.unreadable')
  return (
    <Dialog title={t('area.codes')} onClose={onClose} holdsInput={hasProblem}>
      <PairRows
        label={t('area.geocodes')}
        addLabel={t('area.addGeocode')}
        path={`${path}.geocodes`}
        capPath=""
        pairs={area.geocodes}
        onChange={(geocodes) => change({ geocodes })}
      />
      <SimpleGrid cols={2} spacing={6}>
        {(['altitudeFeet', 'ceilingFeet'] as const).map((name) => (
          <ParsedInput
            key={name}
            label={t(`area.${name}`)}
            remarks={remarksAt(`${path}.${name}`)}
            value={area[name]}
            write={String}
            read={(text) => (/^-?\d{1,6}$/.test(text) ? (parseDecimal(text) ?? undefined) : undefined)}
            unreadable={t('area.wholeFeet')}
            onChange={(feet) => change({ [name]: feet })}
          />
        ))}
      </SimpleGrid>
      <Group justify="flex-end">
        <Button variant="default" disabled={hasProblem} onClick={onClose}>
          {t('common.back')}
        </Button>
      </Group>
    </Dialog>
  )
}

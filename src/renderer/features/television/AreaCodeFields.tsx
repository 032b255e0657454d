import { Badge, Checkbox, Stack, Text, TextInput } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { formatAreaCode, type AreaCode } from '../../../shared/channels/television.ts'
import { matches } from '../../../shared/text.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { inRow } from '../../ui/RowList.tsx'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useAreas } from '../areas/queries.ts'
import type { OutputForm } from '../equipment/channel-form.ts'
import { Rows } from '../equipment/fields.tsx'
import { HexInput } from './HexInput.tsx'

const SHOWN = 8
const LIST = 'settings.areaCodes'

export function AreaCodeFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const { byId } = useAreas()
  const [search, setSearch] = useState('')
  const rows = form.getInputProps(LIST).value as (Omit<AreaCode, 'code'> & { code: number | '' })[]
  const reading = useAction(async (file: File) => {
    const table = await api.television.readCodes.mutate({ uploadId: await upload('codes', file) })
    // What was typed stays, unless the file has its code or it was invented.
    const kept = rows.filter(({ code, invented }) => !invented && !table.codes.some((read) => read.code === code))
    if (table.codes.length > 0) form.setFieldValue(LIST, [...kept, ...table.codes])
    return table
  })
  const found = rows.flatMap(({ code, areaId, geocode = '' }, index) =>
    code === '' || matches(`${formatAreaCode(code)} ${byId.get(areaId ?? '')?.fullName ?? ''} ${geocode}`, search)
      ? index
      : [],
  )
  const { result } = reading
  const more = (
    <>
      <PickFile size="xs" label={t('tv.importCodes')} loading={reading.pending} onPick={reading.run} />
      {(rows.length > SHOWN || search !== '') && (
        <TextInput
          size="xs"
          w={140}
          {...inRow(t('tv.findCode'))}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      {found.length > SHOWN && <Text size="xs">{t('tv.lastCodes', { shown: SHOWN, total: found.length })}</Text>}
    </>
  )
  return (
    <>
      <Rows
        form={form}
        path="areaCodes"
        label={t('tv.areaCodes')}
        hint={t('tv.areaCodesHint')}
        addLabel={t('tv.addAreaCode')}
        blankRow={() => ({ code: '', areaId: null })}
        only={found.filter((_, index) => index === 0 || index > found.length - SHOWN)}
        more={more}
      >
        {(path) => {
          const row = form.getInputProps(path).value as AreaCode
          return (
            <>
              <HexInput
                form={form}
                path={`${path}.code`}
                digits={3}
                w={110}
                {...inRow(t('tv.areaCode'))}
                placeholder=""
              />
              <AreaSelect
                flex={1}
                aria-label={t('tv.area')}
                noneLabel={t(row.geocode ? 'tv.byGeocode' : 'tv.everyAlert')}
                {...form.getInputProps(`${path}.areaId`)}
              />
              <TextInput
                w={150}
                {...inRow(t('tv.geocode'))}
                {...form.getInputProps(`${path}.geocode`)}
                value={row.geocode ?? ''}
              />
              {row.invented && (
                <Badge mt={8} radius="xs" variant="default" flex="none">
                  {t('tv.invented')}
                </Badge>
              )}
            </>
          )
        }}
      </Rows>
      <Problems problems={reading.problems} />
      {result && (
        <Notice tone={result.skipped.length > 0 ? 'warn' : 'good'}>
          {t('tv.codesRead', {
            total: result.codes.length,
            radix: t(`tv.radix${result.radix}`),
            skipped: result.skipped.length,
          })}
          <Stack gap={0} mah={120} className="scrolls" tabIndex={0}>
            {result.skipped.map(({ row, reason }) => (
              <div key={row}>{t('tv.skippedRow', { row, reason: t(reason) })}</div>
            ))}
          </Stack>
        </Notice>
      )}
      <Checkbox label={t('tv.sendsParents')} {...form.getInputProps('settings.sendsParents', { type: 'checkbox' })} />
    </>
  )
}

import {
  Autocomplete,
  Button,
  Fieldset,
  Group,
  NumberInput,
  Progress,
  Select,
  SimpleGrid,
  Stack,
  Table,
  Text,
  TextInput,
} from '@mantine/core'
import { useDebouncedValue } from '@mantine/hooks'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useEffect, useState, type ReactNode } from 'react'
import type { ImportKind, ImportOptions, ImportReport } from '../../../shared/imports.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { api, problemsIn } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { DataList, RowButton } from '../../ui/DataList.tsx'
import { Dialog, DialogFooter } from '../../ui/Dialog.tsx'
import { upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { useAreas } from '../areas/queries.ts'
import { useFieldName } from '../audit/Changes.tsx'

interface ImportProps {
  kind: ImportKind
  label: string
  eventId?: string
}

export function ImportButton(props: ImportProps): ReactNode {
  const [opened, setOpened] = useState(false)
  return (
    <>
      <RowButton label={props.label} onClick={() => setOpened(true)} />
      {opened && <ImportDialog {...props} onClose={() => setOpened(false)} />}
    </>
  )
}

/** Every import: choose a file, see how it was read, correct the columns, confirm. Closing it cancels what is still being read. */
function ImportDialog({ kind, label, eventId, onClose }: ImportProps & { onClose: () => void }): ReactNode {
  const t = useT()
  const fieldName = useFieldName()
  const [closing] = useState(() => ({ current: new AbortController() }))
  const [share, setShare] = useState(0)
  const [typed, setTyped] = useState<ImportOptions>({ mapping: {}, eventId })
  const [options] = useDebouncedValue(typed, 400)
  const send = useAction(async (file: File) => {
    setTyped((current) => ({ ...current, mapping: {} }))
    return {
      name: file.name,
      uploadId: await upload(kind === 'areas' ? 'boundaries' : 'table', file, {
        onProgress: setShare,
        signal: closing.current.signal,
      }),
    }
  })
  const uploadId = send.result?.uploadId ?? ''
  const run = useAction(() => api.imports.run.mutate({ kind, uploadId, options }))
  const preview = useQuery({
    queryKey: ['import-preview', uploadId, options],
    queryFn: ({ signal }) => api.imports.preview.mutate({ kind, uploadId, options }, { signal }),
    enabled: uploadId !== '' && options === typed,
    placeholderData: keepPreviousData,
    meta: { manual: true },
    gcTime: 0,
  })
  const { data: progress } = useQuery({
    queryKey: ['import-progress'],
    queryFn: () => api.imports.progress.query(),
    enabled: run.pending,
    refetchInterval: 500,
    gcTime: 0,
  })
  useEffect(() => {
    closing.current = new AbortController()
    return () => closing.current.abort()
  }, [closing])

  const report = run.result ?? (uploadId === '' ? undefined : preview.data)
  const isBusy = send.pending || preview.isFetching || run.pending || options !== typed
  const isSaving = run.pending && typeof progress?.total === 'number'
  const counts = report && {
    read: report.read,
    imported: report.imported,
    unchanged: report.unchanged,
    rejected: report.rejected.length,
  }
  const close = (): void => {
    if (run.pending) void api.imports.cancel.mutate().catch(() => undefined)
    onClose()
  }
  const inWords = (problem: Message): Message =>
    problem.code === 'table.missingField'
      ? { ...problem, params: { ...problem.params, field: fieldName(String(problem.params?.field)) } }
      : problem

  return (
    <Dialog title={label} onClose={close} size={1000}>
      {!run.result && (
        <Group wrap="nowrap">
          <PickFile label={t('imports.choose')} flex="none" disabled={run.pending} onPick={send.run} />
          <Text c={send.result ? undefined : 'dimmed'}>
            {send.result?.name ?? t(kind === 'areas' ? 'imports.areasHint' : 'imports.tableHint')}
          </Text>
        </Group>
      )}
      {kind === 'areas' && !run.result && <AreaOptions options={typed} onChange={setTyped} />}
      {report && !run.result && (
        <Columns
          report={report}
          mapping={{ ...report.mapping, ...typed.mapping }}
          onChange={(field, column) => setTyped({ ...typed, mapping: { ...typed.mapping, [field]: column } })}
        />
      )}
      {report && <Remarks report={report} />}
      <DialogFooter>
        <Problems
          problems={[
            ...send.problems,
            ...problemsIn(preview.error),
            ...(report?.obstacle ? [inWords(report.obstacle)] : []),
            ...run.problems,
          ]}
        />
        {run.result && <Notice tone="good">{t('imports.done', counts)}</Notice>}
        <Group gap={8} wrap="nowrap">
          {isBusy && (
            <Progress
              w={160}
              flex="none"
              aria-label={t('imports.reading')}
              animated={!isSaving}
              value={isSaving ? (100 * progress.applied) / (progress.total || 1) : send.pending ? 100 * share : 100}
            />
          )}
          <Text flex={1} fw={600} role="status">
            {isSaving
              ? t('imports.saving', { applied: progress.applied, total: progress.total ?? 0 })
              : isBusy
                ? t('imports.reading')
                : !run.result && !report?.obstacle && counts && t('imports.summary', counts)}
          </Text>
          <Button variant="default" onClick={close}>
            {t(run.result || isSaving ? 'common.back' : 'common.cancel')}
          </Button>
          {!run.result && (
            <Button disabled={isBusy || preview.isError || !report?.imported} onClick={() => run.run()}>
              {t('imports.run', { total: report?.imported || '' })}
            </Button>
          )}
        </Group>
      </DialogFooter>
    </Dialog>
  )
}

function AreaOptions({
  options,
  onChange,
}: {
  options: ImportOptions
  onChange: (options: ImportOptions) => void
}): ReactNode {
  const t = useT()
  const { levels } = useAreas()
  return (
    <Group grow>
      <Autocomplete
        size="xs"
        label={t('areas.level')}
        placeholder={t('imports.levelAuto')}
        data={levels}
        value={options.level ?? ''}
        onChange={(level) => onChange({ ...options, level })}
      />
      <TextInput
        size="xs"
        label={t('areas.scheme')}
        placeholder={t('areas.schemeHint')}
        value={options.scheme ?? ''}
        onChange={(event) => onChange({ ...options, scheme: event.target.value })}
      />
      <NumberInput
        size="xs"
        label={t('imports.epsg')}
        allowDecimal={false}
        allowNegative={false}
        value={options.epsg ?? ''}
        onChange={(epsg) => onChange({ ...options, epsg: Number(epsg) || undefined })}
      />
    </Group>
  )
}

function Columns({
  report,
  mapping,
  onChange,
}: {
  report: ImportReport
  mapping: Record<string, string>
  onChange: (field: string, column: string) => void
}): ReactNode {
  const t = useT()
  const fieldName = useFieldName()
  const used = Object.keys(report.mapping).filter((field) => report.mapping[field])
  return (
    <>
      <Fieldset legend={t('imports.columns')} p="xs">
        <SimpleGrid cols={6} spacing={6} verticalSpacing={2}>
          {Object.entries(mapping).map(([field, column]) => (
            <Select
              key={field}
              size="xs"
              allowDeselect
              label={fieldName(field)}
              placeholder={t('imports.noColumn')}
              data={distinct(report.columns)}
              value={column || null}
              onChange={(chosen) => onChange(field, chosen ?? '')}
            />
          ))}
        </SimpleGrid>
      </Fieldset>
      <div style={{ overflowX: 'auto' }} role="region" aria-label={t('imports.sample')} tabIndex={0}>
        <Table
          fz="xs"
          verticalSpacing={2}
          style={{ whiteSpace: 'nowrap' }}
          data={{
            head: [t('imports.row'), ...used.map(fieldName)],
            body: report.sample.map(({ row, values }) => [row, ...used.map((field) => values[field]?.slice(0, 50))]),
          }}
        />
      </div>
    </>
  )
}

function Remarks({ report }: { report: ImportReport }): ReactNode {
  const t = useT()
  const rows = [
    ...report.rejected.map((remark) => ({ ...remark, kind: t('imports.rejected') })),
    ...report.warnings.map((remark) => ({ ...remark, kind: t('imports.warning') })),
  ].map((remark, index) => ({ ...remark, key: String(index) }))
  return (
    rows.length > 0 && (
      <Stack h={Math.min(220, 82 + 28 * rows.length)}>
        <DataList
          name={t('imports.remarks')}
          rows={rows}
          keyOf={({ key }) => key}
          empty=""
          rowHeight={28}
          columns={[
            { title: t('imports.row'), width: '50px', value: ({ row }) => row || '' },
            { title: t('common.state'), width: '90px', value: ({ kind }) => kind },
            { title: t('common.reason'), width: '1fr', value: ({ reason }) => t(reason) },
          ]}
        />
      </Stack>
    )
  )
}

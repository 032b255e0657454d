import { Button, Group, Progress, Stack, Text } from '@mantine/core'
import { useDebouncedValue } from '@mantine/hooks'
import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useEffect, useState, type ReactNode } from 'react'
import type { ImportKind, ImportOptions, ImportReport } from '../../../shared/imports.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { api, problemsIn } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useAction } from '../../ui/action.ts'
import { DataList, RowButton } from '../../ui/DataList.tsx'
import { Dialog, DialogFooter } from '../../ui/Dialog.tsx'
import { upload } from '../../ui/files.ts'
import { Notice, Problems } from '../../ui/Notice.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { Columns, Totals, useImportFieldName } from './Columns.tsx'
import { Options } from './Options.tsx'

interface ImportProps {
  kind: ImportKind
  label: string
  eventId?: string
}

export function ImportButton({ isLarge = false, ...props }: ImportProps & { isLarge?: boolean }): ReactNode {
  const [opened, setOpened] = useState(false)
  return (
    <>
      {isLarge ? (
        <Button variant="default" onClick={() => setOpened(true)}>
          {props.label}
        </Button>
      ) : (
        <RowButton label={props.label} onClick={() => setOpened(true)} />
      )}
      {opened && <ImportDialog {...props} onClose={() => setOpened(false)} />}
    </>
  )
}

/** Every import: choose a file, see how it was read, correct the columns, confirm. Closing it cancels what is still being read. */
function ImportDialog({ kind, label, eventId, onClose }: ImportProps & { onClose: () => void }): ReactNode {
  const t = useT()
  const fieldName = useImportFieldName(kind)
  const [closing] = useState(() => ({ current: new AbortController() }))
  const [share, setShare] = useState(0)
  const [typed, setTyped] = useState<ImportOptions>({ mapping: {}, eventId })
  const [options] = useDebouncedValue(typed, 400)
  const send = useAction(async (file: File) => {
    setTyped((current) => ({ ...current, mapping: {}, sheet: undefined, earlier: undefined }))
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
            {send.result?.name ??
              t(
                kind === 'incidents' || kind === 'contacts' || kind === 'radios'
                  ? 'imports.tableHint'
                  : `imports.${kind}Hint`,
              )}
          </Text>
        </Group>
      )}
      {!run.result && <Options kind={kind} sheets={report?.sheets ?? []} options={typed} onChange={setTyped} />}
      {report && <Remarks report={report} />}
      {report && !run.result && (
        <Columns
          report={report}
          kind={kind}
          chosen={typed.mapping}
          onChange={(field, column) => setTyped({ ...typed, mapping: { ...typed.mapping, [field]: column } })}
        />
      )}

      <DialogFooter>
        {report && <Totals kind={kind} totals={report.totals} />}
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

function Remarks({ report }: { report: ImportReport }): ReactNode {
  const t = useT()
  const rows = [
    ...report.rejected.map((remark) => ({ ...remark, kind: t('imports.rejected') })),
    ...report.warnings.map((remark) => ({ ...remark, kind: t('imports.warning') })),
  ].map((remark, index) => ({ ...remark, key: String(index) }))
  return (
    rows.length > 0 && (
      <Stack h={Math.min(194, 82 + 28 * rows.length)}>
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

import { Button, Group, Paper } from '@mantine/core'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import type { OpenedFile } from '../../../shared/desktop.ts'
import { api } from '../../app/api.ts'
import { desktop } from '../../app/desktop.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction } from '../../ui/action.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { Notice, Problems } from '../../ui/Notice.tsx'

/** Refusals that say nothing against the file. */
const PASSING = ['access.signedOut', 'access.locked', 'station.unreachable']

function useOpenedFile(): OpenedFile | null {
  const [file, setFile] = useState<OpenedFile | null>(null)
  useEffect(() => desktop?.watchOpenedFile(setFile), [])
  return file
}

/** Over the screens on which nobody can import yet. */
export function OpenedFileWaits(): ReactNode {
  const t = useT()
  const file = useOpenedFile()
  return (
    file && (
      <Paper role="status" pos="fixed" bottom={56} right={16} maw={360} p="xs" style={{ overflowWrap: 'anywhere' }}>
        <Notice tone="quiet">{t('opened.waiting', { name: file.name })}</Notice>
      </Paper>
    )
  )
}

/** A file opened with the desktop app becomes a draft of whoever is signed in, as if they had picked it. */
export function ImportOpenedFile(): ReactNode {
  const { can } = useSession()
  const file = useOpenedFile()
  return file && (can('alerts.write') ? <Import key={file.id} file={file} /> : <NotAWriter key={file.id} file={file} />)
}

function Import({ file: { id, name, base64 } }: { file: OpenedFile }): ReactNode {
  const t = useT()
  const [, navigate] = useLocation()
  const forget = (): void => desktop?.forgetOpenedFile(id)
  const { run, problems } = useAction(async () => {
    const draft = await api.alerts.importFile.mutate({ name, base64 })
    forget()
    navigate(`/alerts/${draft.id}`)
  })
  const hasRun = useRef(false)
  useEffect(() => {
    if (!hasRun.current) run()
    hasRun.current = true
  }, [run])
  return (
    problems.length > 0 && (
      <Dialog title={t('opened.failed', { name })} onClose={forget}>
        <Problems problems={problems} />
        {problems.some(({ code }) => PASSING.includes(code)) && (
          <Group justify="flex-end">
            <Button onClick={() => run()}>{t('opened.retry')}</Button>
          </Group>
        )}
      </Dialog>
    )
  )
}

function NotAWriter({ file: { id, name } }: { file: OpenedFile }): ReactNode {
  const t = useT()
  const [isLeft, setIsLeft] = useState(false)
  return (
    !isLeft && (
      <Dialog title={t('opened.failed', { name })} onClose={() => desktop?.forgetOpenedFile(id)}>
        <Notice tone="warn">{t('opened.notWriter')}</Notice>
        <Group justify="flex-end">
          <Button onClick={() => setIsLeft(true)}>{t('opened.keep')}</Button>
        </Group>
      </Dialog>
    )
  )
}

import { Button, Stack } from '@mantine/core'
import { Component, type ReactNode } from 'react'
import { Notice } from '../ui/Notice.tsx'
import { useT } from './i18n.ts'

/** Keeps a fault in one page from taking the frame, and with it the alarms, off the screen. */
export class CrashBarrier extends Component<{ children: ReactNode }, { crashed: boolean }> {
  override state = { crashed: false }

  static getDerivedStateFromError(): { crashed: boolean } {
    return { crashed: true }
  }

  override render(): ReactNode {
    return this.state.crashed ? <Crashed /> : this.props.children
  }
}

function Crashed(): ReactNode {
  const t = useT()
  return (
    <Stack p="md" align="flex-start">
      <Notice tone="bad">{t('frame.crashed')}</Notice>
      <Button onClick={() => location.reload()}>{t('frame.reload')}</Button>
    </Stack>
  )
}

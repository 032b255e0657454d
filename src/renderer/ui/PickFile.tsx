import { Button, FileButton, type ButtonProps } from '@mantine/core'
import { useRef, type ReactNode } from 'react'

interface PickFileProps extends ButtonProps {
  label: string
  accept?: string
  onPick: (file: File) => void
}

export function PickFile({ label, accept, onPick, ...button }: PickFileProps): ReactNode {
  const reset = useRef<() => void>(null)
  const pick = (file: File | null): void => {
    if (file) onPick(file)
    // So that choosing the same file again, once mended, is noticed.
    reset.current?.()
  }
  return (
    <FileButton resetRef={reset} accept={accept} onChange={pick} inputProps={{ 'aria-label': label }}>
      {(props) => (
        <Button variant="default" {...button} {...props}>
          {label}
        </Button>
      )}
    </FileButton>
  )
}

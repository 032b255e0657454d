import { Text } from '@mantine/core'
import type { ReactNode } from 'react'

/** Nothing at all for an empty text. */
export function Labelled({ label, children }: { label: string; children: ReactNode }): ReactNode {
  if (children === '') return null
  return (
    <div>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text component="div" className="prose">
        {children}
      </Text>
    </div>
  )
}

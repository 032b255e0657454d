import { ActionIcon, Button, Fieldset, Group, Stack, Text } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { IconPlus, IconTrash } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { useT } from '../app/i18n.ts'

export interface RowListProps<Values> {
  form: UseFormReturnType<Values>
  /** Its path in the form. */
  list: string
  label: string
  hint: string
  addLabel: string
  blankRow: (index: number) => object
  /** Beside the button that adds a row. */
  more?: ReactNode
  /** The indexes to show, of a list too long to show whole. */
  only?: number[]
  /** Given the row's full path. */
  children: (row: string) => ReactNode
}

/** An editable list: radios, sirens, area codes, routes. */
export function RowList<Values>({
  form,
  list,
  label,
  hint,
  addLabel,
  blankRow,
  more,
  only,
  children,
}: RowListProps<Values>): ReactNode {
  const t = useT()
  const rows = form.getInputProps(list).value as unknown[]
  return (
    <Fieldset legend={label} p="xs" data-path={list}>
      <Stack gap={6}>
        <Text size="xs" c="dimmed">
          {hint}
        </Text>
        {(only ?? [...rows.keys()]).map((index) => (
          <Group key={index} gap={6} wrap="nowrap" align="flex-start">
            {children(`${list}.${index}`)}
            <ActionIcon
              variant="default"
              size={36}
              aria-label={t('common.remove')}
              onClick={() => form.removeListItem(list, index)}
            >
              <IconTrash size={16} />
            </ActionIcon>
          </Group>
        ))}
        <Group>
          <Button
            size="xs"
            variant="default"
            leftSection={<IconPlus size={14} />}
            onClick={() => form.insertListItem(list, blankRow(rows.length) as never)}
          >
            {addLabel}
          </Button>
          {more}
          <Text size="xs" c="var(--bad)">
            {form.errors[list]}
          </Text>
        </Group>
      </Stack>
    </Fieldset>
  )
}

/** In a row a field has no label above it, only its placeholder. */
export function inRow(label: string): { 'aria-label': string; placeholder: string; title: string } {
  return { 'aria-label': label, placeholder: label, title: label }
}

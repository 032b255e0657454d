import { ActionIcon, Button, Group, Input, Stack, TextInput } from '@mantine/core'
import { IconPlus, IconTrash } from '@tabler/icons-react'
import { createContext, use, useEffect, useId, useState, type ReactNode } from 'react'
import type { NamedValue } from '../../../../protocols/cap/model.ts'
import type { Content } from '../../../../shared/alerts/content.ts'
import type { Message } from '../../../../shared/messages/index.ts'
import { distinct } from '../../../../shared/text.ts'
import { useT } from '../../../app/i18n.ts'
import type { DraftState } from './draft-store.ts'

export interface DraftForm {
  content: Content
  edit: DraftState['edit']
  /** An edit that can be undone until the next one. */
  remove: DraftState['edit']
  /** These block sending. */
  problems: Message[]
  advice: Message[]
  /** Text that cannot be read is not in the draft, so sending would drop it unnoticed. */
  setUnreadable: (id: string, isUnreadable: boolean) => void
}

export const DraftContext = createContext<DraftForm | null>(null)

export function useDraftForm(): DraftForm {
  const form = use(DraftContext)
  if (!form) throw new Error('Only the composer has a draft')
  return form
}

interface Remarks {
  error: string | undefined
  description: string | undefined
  inputWrapperOrder: ('label' | 'input' | 'description' | 'error')[]
}

/** What to say under a field, as an input's props. Advice names the field as CAP does. */
export function useRemarks(): (path: string, capPath?: string) => Remarks {
  const t = useT()
  const { problems, advice } = useDraftForm()
  return (path, capPath = path) => {
    const said = (messages: Message[], at: string): string | undefined =>
      distinct(messages.filter(({ field }) => field === at).map((message) => t(message))).join(' ') || undefined
    const error = said(problems, path)
    return {
      error,
      description: error ? undefined : said(advice, capPath),
      inputWrapperOrder: ['label', 'input', 'description', 'error'],
    }
  }
}

interface ParsedInputProps {
  label: string
  placeholder?: string
  remarks: Remarks
  value: number | null
  write: (value: number) => string
  read: (text: string) => number | undefined
  unreadable: string
  onChange: (value: number | null) => void
}

/** A time or a figure, which may be left empty. */
export function ParsedInput({
  label,
  placeholder,
  remarks,
  value,
  write,
  read,
  unreadable,
  onChange,
}: ParsedInputProps): ReactNode {
  const id = useId()
  const { setUnreadable } = useDraftForm()
  const [typed, setTyped] = useState<{ text: string; isReadable: boolean }>()
  const isUnreadable = typed?.isReadable === false
  useEffect(() => {
    setUnreadable(id, isUnreadable)
    return () => setUnreadable(id, false)
  }, [id, isUnreadable, setUnreadable])
  return (
    <TextInput
      label={label}
      placeholder={placeholder}
      {...remarks}
      error={isUnreadable ? unreadable : remarks.error}
      value={typed?.text ?? (value === null ? '' : write(value))}
      onChange={({ target: { value: text } }) => {
        const parsed = text.trim() === '' ? null : read(text.trim())
        setTyped({ text, isReadable: parsed !== undefined })
        if (parsed !== undefined) onChange(parsed)
      }}
      onBlur={() => !isUnreadable && setTyped(undefined)}
    />
  )
}

interface PairRowsProps {
  label: string
  addLabel: string
  path: string
  capPath: string
  pairs: NamedValue[]
  onChange: (pairs: NamedValue[]) => void
}

/** A relayed alert may bring hundreds, which nobody edits one by one. */
const MOST_SHOWN = 40

export function PairRows({ label, addLabel, path, capPath, pairs, onChange }: PairRowsProps): ReactNode {
  const t = useT()
  const remarksAt = useRemarks()
  const first = Math.max(0, pairs.length - MOST_SHOWN)
  return (
    <Input.Wrapper
      label={first > 0 ? `${label} (${pairs.length})` : label}
      labelElement="div"
      {...remarksAt(path, capPath)}
    >
      <Stack gap={4} role="group" aria-label={label} align="stretch">
        {[...pairs.entries()].slice(first).map(([index, pair]) => (
          <Group key={index} gap={4} wrap="nowrap" align="flex-start">
            {(['name', 'value'] as const).map((part) => (
              <TextInput
                key={part}
                flex={1}
                maxLength={2000}
                aria-label={t(`composer.pair.${part}`)}
                placeholder={t(`composer.pair.${part}`)}
                error={remarksAt(`${path}.${index}.${part}`).error}
                value={pair[part]}
                onChange={({ target }) => onChange(pairs.with(index, { ...pair, [part]: target.value }))}
              />
            ))}
            <RemoveButton onClick={() => onChange(pairs.toSpliced(index, 1))} />
          </Group>
        ))}
        <Group>
          <AddButton label={addLabel} onClick={() => onChange([...pairs, { name: '', value: '' }])} />
        </Group>
      </Stack>
    </Input.Wrapper>
  )
}

export function RemoveButton({ label, onClick }: { label?: string; onClick: () => void }): ReactNode {
  const t = useT()
  return (
    <ActionIcon variant="default" size={36} aria-label={label ?? t('common.remove')} title={label} onClick={onClick}>
      <IconTrash size={16} />
    </ActionIcon>
  )
}

export function AddButton({ label, onClick }: { label: string; onClick: () => void }): ReactNode {
  return (
    <Button size="xs" variant="default" leftSection={<IconPlus size={14} />} onClick={onClick}>
      {label}
    </Button>
  )
}

import { TextInput, type TextInputProps } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import { Refusal } from '../../shared/messages/index.ts'
import { parseCount, parseMeasure } from '../../shared/numbers.ts'
import { cellWriter, type Cell } from '../../shared/reports/document.ts'
import { useLanguage } from '../app/i18n.ts'
import { useSession } from '../app/session.ts'

/** What a number field holds: a number, or the text so far if it is empty or not one. */
export type TypedNumber = number | string

export function readNumber(typed: TypedNumber, field: string): number | null {
  if (typeof typed === 'string' && typed !== '') throw new Refusal('input.number', undefined, field)
  return typed === '' ? null : typed
}

interface FigureInputProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  value?: TypedNumber
  onChange?: (value: TypedNumber) => void
}

/** Reads as an import does, so `25.000` is thousands and `12,5` a fraction. On leaving, it shows what it understood. */
function FigureInput({
  parse,
  value = '',
  onChange,
  onBlur,
  ...props
}: FigureInputProps & { parse: (text: string) => number | undefined }): ReactNode {
  const [typing, setTyping] = useState<string>()
  // A zero is added so that three decimals do not look like thousands.
  const shown = typeof value === 'number' ? String(value).replace(/\.\d{3}$/, '$&0') : value
  return (
    <TextInput
      {...props}
      inputMode="decimal"
      autoComplete="off"
      value={typing ?? shown}
      onChange={({ target: { value: text } }) => {
        setTyping(text)
        onChange?.(parse(text.trim()) ?? text.trim())
      }}
      onBlur={(event) => {
        setTyping(undefined)
        onBlur?.(event)
      }}
    />
  )
}

export function CountInput(props: FigureInputProps): ReactNode {
  return <FigureInput {...props} parse={parseCount} />
}

export function MeasureInput(props: FigureInputProps): ReactNode {
  return <FigureInput {...props} parse={parseMeasure} />
}

/** Figures as the station's country writes them. */
export function useFigures(): (cell: Cell) => string {
  const language = useLanguage()
  const { country } = useSession().station
  return useMemo(() => cellWriter({ language, country }), [language, country])
}

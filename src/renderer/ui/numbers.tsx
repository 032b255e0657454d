import { TextInput, type TextInputProps } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import type { Position } from '../../protocols/cap/model.ts'
import { parsePosition } from '../../shared/coordinates.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { parseCount, parseDecimal, parseMeasure } from '../../shared/numbers.ts'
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
  const shown = typeof value === 'number' && parse(String(value)) !== value ? `${value}0` : value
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

/** For a `NumberInput` that holds a setting. */
export const WHOLE = { allowDecimal: false, allowNegative: false }

/** A signed figure that has no thousands, such as a magnitude or a latitude. Its decimal mark is a point or a comma. */
export function DecimalInput(props: FigureInputProps): ReactNode {
  return <FigureInput {...props} parse={parseDecimal} />
}

export function typedPosition(text: string): Position | null {
  const position = text.trim() === '' ? null : parsePosition(text)
  if (position === undefined) throw new Refusal('position.unreadable', undefined, 'position')
  return position
}

export function requiredPosition(text: string): Position {
  const position = typedPosition(text)
  if (!position) throw new Refusal('input.required', undefined, 'position')
  return position
}

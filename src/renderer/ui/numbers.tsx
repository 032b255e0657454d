import { NumberInput, type NumberInputProps } from '@mantine/core'
import { useMemo, type ReactNode } from 'react'
import { cellWriter, type Cell } from '../../shared/reports/document.ts'
import { useLanguage } from '../app/i18n.ts'
import { useSession } from '../app/session.ts'

/** What a number field holds: an empty text until something is typed. */
export type TypedNumber = number | string

export function numberOrNull(typed: TypedNumber): number | null {
  return typed === '' ? null : Number(typed)
}

export function CountInput(props: NumberInputProps): ReactNode {
  return <NumberInput allowDecimal={false} allowNegative={false} {...props} />
}

/** Two decimals at most, so that `1.500` typed for thousands shows as 1.50 and is noticed. */
export function MeasureInput(props: NumberInputProps): ReactNode {
  return <NumberInput decimalScale={2} allowNegative={false} {...props} />
}

/** Figures as the station's country writes them. */
export function useFigures(): (cell: Cell) => string {
  const language = useLanguage()
  const { country } = useSession().station
  return useMemo(() => cellWriter({ language, country }), [language, country])
}

import type { SelectProps } from '@mantine/core'
import { useMemo, type ReactNode } from 'react'
import TERMS from '../../../../resources/event-terms.json'
import { useLanguage, useT } from '../../app/i18n.ts'
import { SearchSelect } from '../../ui/SearchSelect.tsx'

/** The OASIS list of event terms. */
export function EventTermSelect(props: Omit<SelectProps, 'data'>): ReactNode {
  const t = useT()
  const language = useLanguage()
  const data = useMemo(
    () =>
      Object.entries(TERMS)
        .map(([value, names]) => ({ value, label: `${names[language === 'es' ? 0 : 1] ?? ''} (${value})` }))
        .sort((a, b) => a.label.localeCompare(b.label, language)),
    [language],
  )
  return <SearchSelect label={t('composer.eventTerm')} {...props} data={data} />
}

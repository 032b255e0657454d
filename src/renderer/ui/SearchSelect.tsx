import { Select, type SelectProps } from '@mantine/core'
import { useRef, type KeyboardEvent, type ReactNode } from 'react'
import { useT } from '../app/i18n.ts'
import { withoutAccents } from './options.ts'

/** A list chosen from by typing. Tab takes the highlighted match, and stays put when nothing matches, so typed text is never dropped unseen. */
export function SearchSelect(props: SelectProps): ReactNode {
  const t = useT()
  const hasTyped = useRef(false)
  const acceptOnTab = (event: KeyboardEvent<HTMLInputElement>): void => {
    const input = event.currentTarget
    if (event.key === 'Escape') hasTyped.current = false
    if (event.key !== 'Tab' || !hasTyped.current || input.value === '') return
    const list = document.getElementById(input.getAttribute('aria-controls') ?? '')
    const match = list?.querySelector<HTMLElement>('[data-combobox-selected]')
    if (match) match.click()
    else event.preventDefault()
  }
  return (
    <Select
      filter={withoutAccents}
      nothingFoundMessage={t('list.noMatch')}
      {...props}
      searchable
      selectFirstOptionOnChange
      // Focus arrives here with an error, which an open list would cover.
      openOnFocus={false}
      onFocus={(event) => event.target.select()}
      onInput={() => (hasTyped.current = true)}
      onDropdownClose={() => (hasTyped.current = false)}
      onKeyDown={acceptOnTab}
    />
  )
}

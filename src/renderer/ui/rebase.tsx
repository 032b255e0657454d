import { Button, Stack, Text } from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { useState, type ReactNode } from 'react'
import { useT } from '../app/i18n.ts'
import { Notice } from './Notice.tsx'

export interface Base<Values> {
  /** The record as it was when editing began. Its revision goes with the save. */
  values: Values
  revision: number
  /** Shown once somebody else has changed the record: it offers to carry this edit over onto theirs. */
  notice: (
    form: Pick<UseFormReturnType<Record<string, unknown>>, 'getValues' | 'setValues'>,
    theirChanges?: ReactNode,
  ) => ReactNode
}

/** Follows a record while it is being edited, so that two people never overwrite each other unawares. */
export function useBase<Values extends Record<string, unknown>>(values: Values, revision: number): Base<Values> {
  const t = useT()
  const [base, setBase] = useState({ values, revision })
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)
  return {
    ...base,
    notice(form, theirChanges) {
      const carryOver = (): void => {
        const untouched = Object.entries(values).filter(([field]) => same(form.getValues()[field], base.values[field]))
        form.setValues(Object.fromEntries(untouched))
        setBase({ values, revision })
      }
      return (
        revision !== base.revision && (
          <Notice tone="warn">
            <Stack gap={6} align="flex-start">
              <Text>{t('common.changedMeanwhile')}</Text>
              {theirChanges}
              <Button size="xs" variant="default" onClick={carryOver}>
                {t('common.carryOver')}
              </Button>
            </Stack>
          </Notice>
        )
      )
    },
  }
}

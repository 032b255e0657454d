import { Fieldset, Select, SimpleGrid, Switch, Table, Text } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import { ageName } from '../../../shared/ages.ts'
import { fieldName } from '../../../shared/change-lines.ts'
import type { ImportKind, ImportReport } from '../../../shared/imports.ts'
import { distinct } from '../../../shared/text.ts'
import { useT } from '../../app/i18n.ts'
import { useFigures } from '../../ui/numbers.tsx'
import { useDamageName } from '../damage/queries.ts'

/** Beyond this many fields, those with no column are shown only when asked for. */
const MOST_FIELDS = 24

/** A field may also be a type of damage, or a sex and age band such as `female 0-4`. */
export function useImportFieldName(kind: ImportKind): (field: string) => string {
  const t = useT()
  const damageName = useDamageName()
  return (field) => {
    const [sex, ages] = field.split(' ')
    if (ages) return `${t(sex === 'male' ? 'census.men' : 'census.women')}, ${ageName(ages, t)}`
    if (kind !== 'damage') return fieldName(field, t)
    return damageName(field) || fieldName(field === 'code' ? 'areaCode' : field, t)
  }
}

interface ColumnsProps {
  kind: ImportKind
  report: ImportReport
  /** The user's own choices. */
  chosen: Record<string, string>
  onChange: (field: string, column: string) => void
}

export function Columns({ kind, report, chosen, onChange }: ColumnsProps): ReactNode {
  const t = useT()
  const nameOf = useImportFieldName(kind)
  const [showsAll, setShowsAll] = useState(false)
  const fields = Object.entries({ ...report.mapping, ...chosen })
  const isLong = fields.length > MOST_FIELDS && !report.obstacle
  const used = Object.keys(report.mapping).filter((field) => report.mapping[field])
  return (
    <>
      <Fieldset legend={t('imports.columns')} p="xs">
        <SimpleGrid cols={6} spacing={6} verticalSpacing={2} style={{ alignItems: 'end' }}>
          {fields
            .filter(([field, column]) => !isLong || showsAll || column !== '' || field in chosen)
            .map(([field, column]) => (
              <Select
                key={field}
                size="xs"
                allowDeselect
                label={nameOf(field)}
                placeholder={t('imports.noColumn')}
                data={distinct(report.columns)}
                value={column || null}
                onChange={(picked) => onChange(field, picked ?? '')}
              />
            ))}
        </SimpleGrid>
        {isLong && (
          <Switch
            mt={8}
            size="xs"
            label={t('imports.allFields')}
            checked={showsAll}
            onChange={(event) => setShowsAll(event.target.checked)}
          />
        )}
      </Fieldset>
      <div style={{ overflowX: 'auto' }} role="region" aria-label={t('imports.sample')} tabIndex={0}>
        <Table
          fz="xs"
          verticalSpacing={2}
          style={{ whiteSpace: 'nowrap' }}
          data={{
            head: [t('imports.row'), ...used.map(nameOf)],
            body: report.sample.map(({ row, values }) => [row, ...used.map((field) => values[field]?.slice(0, 50))]),
          }}
        />
      </div>
    </>
  )
}

/** To be checked against the source's own. */
export function Totals({ kind, totals }: { kind: ImportKind; totals: ImportReport['totals'] }): ReactNode {
  const t = useT()
  const write = useFigures()
  const nameOf = useImportFieldName(kind)
  const named = Object.entries(totals).map(([field, total]) => `${nameOf(field)}: ${write(total)}`)
  return (
    named.length > 0 && (
      <Text>
        <b>{t('imports.totals')}</b> {named.join(' · ')}
      </Text>
    )
  )
}

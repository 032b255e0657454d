import { Table } from '@mantine/core'
import type { ReactNode } from 'react'
import { distinct } from '../../../shared/text.ts'
import { useT } from '../../app/i18n.ts'
import { Notice } from '../../ui/Notice.tsx'
import { useDamage, useDamageName, useFigureText } from './queries.ts'

interface Named {
  id: string
  code: string
}

/** Two incidents' current figures side by side, so that a merge drops none unseen. */
export function FigureComparison({ one, other }: { one: Named; other: Named }): ReactNode {
  const t = useT()
  const [damageName, figureText] = [useDamageName(), useFigureText()]
  const sides = [useDamage(one.id), useDamage(other.id)].map((all = []) =>
    Map.groupBy(
      all.filter(({ state }) => state === 'current'),
      ({ fields }) => [damageName(fields.damageTypeId), fields.site].filter(Boolean).join(', '),
    ),
  )
  const rows = distinct(sides.flatMap((side) => [...side.keys()])).map((name) => {
    const [first = '', second = ''] = sides.map((side) =>
      side
        .get(name)
        ?.map(({ fields }) => figureText(fields.quantity))
        .join('; '),
    )
    return { name, first, second, differs: first !== '' && second !== '' && first !== second }
  })
  if (rows.length === 0) return null
  return (
    <>
      <Table className="report-table">
        <thead>
          <tr>
            <th>{t('merge.figures')}</th>
            <th>{one.code}</th>
            <th>{other.code}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, first, second, differs }) => (
            <tr key={name} data-weight={differs ? 'total' : undefined}>
              <td>{name}</td>
              <td>{first}</td>
              <td>{second}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      {rows.some(({ differs }) => differs) && <Notice tone="warn">{t('merge.differ')}</Notice>}
    </>
  )
}

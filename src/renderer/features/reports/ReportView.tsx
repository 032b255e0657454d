import { Anchor, Group, SimpleGrid, Stack, Table, Text, Title } from '@mantine/core'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import {
  behind,
  SHADES,
  type Cell,
  type Choropleth,
  type Opening,
  type Report,
  type Section,
  type TableSection,
} from '../../../shared/reports/document.ts'
import type { Filter } from '../../../shared/reports/request.ts'
import { useT } from '../../app/i18n.ts'
import { useScheme } from '../../map/use-map.ts'
import { Bars } from '../../ui/Bars.tsx'
import { useFigures } from '../../ui/numbers.tsx'
import { RealityBadge } from '../alerts/marks.tsx'
import { Labelled } from '../../ui/Labelled.tsx'
import { reportPath, type Wanted } from './links.tsx'

type PathOf = (opening: Opening, narrows?: Filter) => string

export function ReportView({ report, wanted }: { report: Report; wanted: Wanted }): ReactNode {
  const t = useT()
  const pathOf: PathOf = (opening, narrows) =>
    reportPath({ ...behind(wanted.filter, opening, narrows), exercise: wanted.exercise })
  return (
    <>
      <Stack gap={2}>
        <Group gap={8}>
          <Title order={2} fz="lg">
            {report.title}
          </Title>
          {report.exercise && <RealityBadge exercise />}
        </Group>
        <Text c="dimmed">{[...report.scope, t('report.madeAt', { time: report.madeAt })].join(' · ')}</Text>
      </Stack>
      {report.sections.map((section, index) => (
        <SectionView key={index} section={section} pathOf={pathOf} />
      ))}
      <Stack gap={2}>
        {report.notes.map((note) => (
          <Text key={note} size="xs" c="dimmed">
            {note}
          </Text>
        ))}
      </Stack>
    </>
  )
}

/** Nothing lies behind a zero or a figure that was not reported. */
function Value({ cell, path }: { cell: Cell; path: string | undefined }): ReactNode {
  const text = useFigures()(cell)
  return path && cell ? (
    <Anchor component={Link} href={path} inherit underline="always" style={{ textDecorationColor: 'var(--line)' }}>
      {text}
    </Anchor>
  ) : (
    text
  )
}

function SectionView({ section, pathOf }: { section: Section; pathOf: PathOf }): ReactNode {
  const write = useFigures()
  if (section.kind === 'pictures')
    return (
      <SimpleGrid cols={2}>
        {section.chart && <Bars {...section.chart} />}
        {section.map && <AreaMap map={section.map} />}
      </SimpleGrid>
    )
  return (
    <Stack gap={4} mt={4}>
      <Title order={3}>{section.title}</Title>
      {section.kind === 'table' && <TableView table={section} pathOf={pathOf} />}
      {section.kind === 'facts' && (
        <SimpleGrid cols={4} verticalSpacing={6}>
          {section.facts.map(([label, value]) => (
            <Labelled key={label} label={label}>
              {write(value)}
            </Labelled>
          ))}
        </SimpleGrid>
      )}
      {section.kind === 'figures' && (
        <div className="figures">
          {section.figures.map(({ label, value, opens }) => (
            <div key={label} role="group" aria-label={label} className="panel">
              <Text fz={write(value).length > 10 ? 'sm' : 22} fw={600} lh="28px">
                <Value cell={value} path={opens && pathOf(opens)} />
              </Text>
              <Text size="xs" c="dimmed">
                {label}
              </Text>
            </div>
          ))}
        </div>
      )}
    </Stack>
  )
}

function TableView({ table: { title, columns, rows }, pathOf }: { table: TableSection; pathOf: PathOf }): ReactNode {
  const t = useT()
  if (rows.length === 0) return <Text c="dimmed">{t('report.nothing')}</Text>
  const align = (index: number): string | undefined => (columns[index]?.isNumber ? 'number' : undefined)
  // Plain rows and cells: there can be ten thousand of them.
  return (
    <Table className="report-table" aria-label={title}>
      <thead>
        <tr>
          {columns.map((column, index) => (
            <th key={index} className={align(index)}>
              {column.title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ cells, weight, narrows, page }, row) => (
          <tr key={row} data-weight={weight}>
            {cells.map((cell, index) => {
              const opens = narrows && columns[index]?.opens
              return (
                <td key={index} className={align(index)}>
                  <Value
                    cell={cell}
                    path={opens ? pathOf(opens, narrows) : index === cells.findIndex(Boolean) ? page : undefined}
                  />
                </td>
              )
            })}
          </tr>
        ))}
      </tbody>
    </Table>
  )
}

/** The same shapes as in the PDF. It needs no WebGL. */
function AreaMap({ map: { title, width, height, shapes, legend } }: { map: Choropleth }): ReactNode {
  // The most is what stands out most from the page.
  const shades = useScheme() === 'dark' ? SHADES.toReversed() : SHADES
  const write = useFigures()
  return (
    <Stack gap={4} miw={0}>
      <Title order={3}>{title}</Title>
      <svg role="img" aria-label={title} viewBox={`-1 -1 ${width + 2} ${height + 2}`} style={{ maxHeight: 220 }}>
        {shapes.map(({ name, value, shade, path }, index) => (
          <path key={index} d={path} fill={shades[shade] ?? 'transparent'} stroke="#7d8792" strokeWidth={0.8}>
            <title>{`${name}: ${write(value)}`}</title>
          </path>
        ))}
      </svg>
      <Group gap="sm" justify="center">
        {legend.map(
          (label, shade) =>
            label && (
              <Text key={label} size="xs">
                <svg width={10} height={10} aria-hidden>
                  <rect width={10} height={10} fill={shades[shade]} stroke="#7d8792" />
                </svg>{' '}
                {label}
              </Text>
            ),
        )}
      </Group>
    </Stack>
  )
}

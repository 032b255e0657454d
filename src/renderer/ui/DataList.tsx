import { Button, Group, Text, TextInput, UnstyledButton } from '@mantine/core'
import { IconArrowDown, IconArrowUp, IconDownload, IconSearch } from '@tabler/icons-react'
import { useVirtualizer } from '@tanstack/react-virtual'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { matches } from '../../shared/text.ts'
import { useT } from '../app/i18n.ts'
import { downloadCsv } from './download.ts'

export interface Column<Row> {
  title: string
  /** A grid track, such as `120px` or `2fr`. */
  width: string
  /** What is searched, sorted and exported. A column of buttons has none. */
  value?: (row: Row) => string | number
  show?: (row: Row) => ReactNode
  /** Its name for the station, in a list that the station sorts. */
  sortKey?: string
}

interface DataListProps<Row> {
  name: string
  rows: Row[]
  keyOf: (row: Row) => string
  columns: Column<Row>[]
  /** Says what to do next. */
  empty: string
  onOpen?: ((row: Row) => void) | undefined
  rowHeight?: number
  toolbar?: ReactNode
  /** False for rows that move only when the operator unfolds one. */
  holdsOrder?: boolean
  // A list too long to hold here leaves some of its work to the station.
  searched?: { text: string; onChange: (text: string) => void }
  sorted?: { key: string; reversed: boolean; onChange: (key: string, reversed: boolean) => void }
  onEnd?: (() => unknown) | undefined
  onExport?: (shown: Row[]) => void
}

const collator = new Intl.Collator('es', { numeric: true, sensitivity: 'base' })

/** A long list: virtual, searchable without accents, sortable and exportable. */
export function DataList<Row>({
  name,
  rows,
  keyOf,
  columns,
  empty,
  onOpen,
  rowHeight = 44,
  toolbar,
  holdsOrder = true,
  searched,
  sorted,
  onEnd,
  onExport,
}: DataListProps<Row>): ReactNode {
  const t = useT()
  const scroller = useRef<HTMLDivElement>(null)
  const [search, setSearch] = useState('')
  const [sort, setSort] = useState<{ column: number; direction: 1 | -1 }>()
  // While the pointer is over the rows they keep their places, and new ones wait at the end.
  const [heldOrder, setHeldOrder] = useState<Map<string, number>>()

  const valued = columns.filter(({ value }) => value)
  const valuesOf = (row: Row): (string | number)[] => valued.map(({ value }) => value?.(row) ?? '')
  const shown = rows.filter((row) => search === '' || matches(valuesOf(row).join(' '), search))
  const sortValue = sort && columns[sort.column]?.value
  if (sortValue) shown.sort((a, b) => sort.direction * collator.compare(String(sortValue(a)), String(sortValue(b))))
  if (heldOrder && holdsOrder)
    shown.sort((a, b) => (heldOrder.get(keyOf(a)) ?? heldOrder.size) - (heldOrder.get(keyOf(b)) ?? heldOrder.size))

  const virtualizer = useVirtualizer({
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  })
  const isNearEnd = (virtualizer.getVirtualItems().at(-1)?.index ?? -1) >= shown.length - 10
  useEffect(() => {
    if (isNearEnd) void onEnd?.()
  }, [isNearEnd, onEnd, rows.length])
  const gridTemplateColumns = columns.map(({ width }) => width).join(' ')

  return (
    <div className="panel" style={{ display: 'flex', flexDirection: 'column', flex: 1 }}>
      <Group p={8} gap={8} wrap="nowrap">
        <TextInput
          size="xs"
          w={220}
          leftSection={<IconSearch size={14} />}
          aria-label={t('list.search')}
          placeholder={t('list.search')}
          value={searched?.text ?? search}
          onChange={(event) => (searched?.onChange ?? setSearch)(event.target.value)}
        />
        {toolbar}
        <Button
          ml="auto"
          size="xs"
          flex="none"
          variant="default"
          leftSection={<IconDownload size={14} />}
          onClick={() =>
            onExport ? onExport(shown) : downloadCsv(name, [valued.map(({ title }) => title), ...shown.map(valuesOf)])
          }
        >
          {t('list.export')}
        </Button>
      </Group>
      <div
        ref={scroller}
        role="table"
        aria-label={name}
        aria-rowcount={shown.length + 1}
        tabIndex={0}
        className="scrolls"
        style={{ flex: shown.length > 0 ? 1 : 'none' }}
      >
        <div
          role="row"
          className="list-row"
          style={{
            gridTemplateColumns,
            height: 30,
            position: 'sticky',
            top: 0,
            zIndex: 1,
            background: 'var(--mantine-color-body)',
          }}
        >
          {columns.map(({ title, value, sortKey }, column) => {
            const direction =
              sorted && sortKey === sorted.key
                ? sorted.reversed
                  ? -1
                  : 1
                : sort?.column === column
                  ? sort.direction
                  : 0
            return (
              <div
                key={title}
                role="columnheader"
                aria-sort={direction === 0 ? undefined : direction > 0 ? 'ascending' : 'descending'}
              >
                <UnstyledButton
                  fz="xs"
                  fw={600}
                  c="dimmed"
                  disabled={!value && !sortKey}
                  onClick={() =>
                    sortKey
                      ? sorted?.onChange(sortKey, direction > 0)
                      : setSort({ column, direction: direction > 0 ? -1 : 1 })
                  }
                >
                  {title} {direction > 0 && <IconArrowUp size={11} />}
                  {direction < 0 && <IconArrowDown size={11} />}
                </UnstyledButton>
              </div>
            )
          })}
        </div>
        <div
          role="rowgroup"
          style={{ height: virtualizer.getTotalSize(), position: 'relative' }}
          onPointerEnter={() => setHeldOrder(new Map(shown.map((row, index) => [keyOf(row), index])))}
          onPointerLeave={() => setHeldOrder(undefined)}
        >
          {virtualizer.getVirtualItems().flatMap(({ index, start }) =>
            shown.slice(index, index + 1).map((row) => (
              <div
                key={keyOf(row)}
                role="row"
                aria-rowindex={index + 2}
                className="list-row"
                data-opens={onOpen && ''}
                tabIndex={onOpen && 0}
                style={{ gridTemplateColumns, height: rowHeight, position: 'absolute', top: start }}
                onClick={() => onOpen?.(row)}
                onKeyDown={(event) => event.key === 'Enter' && event.target === event.currentTarget && onOpen?.(row)}
              >
                {columns.map(({ title, value, show }) => (
                  <div key={title} role="cell">
                    {show ? (
                      show(row)
                    ) : (
                      <Text truncate title={String(value?.(row))}>
                        {value?.(row)}
                      </Text>
                    )}
                  </div>
                ))}
              </div>
            )),
          )}
        </div>
      </div>
      {shown.length === 0 && (
        <Text c="dimmed" p="lg" ta="center">
          {rows.length === 0 && !searched?.text ? empty : t('list.noMatch')}
        </Text>
      )}
    </div>
  )
}

/** A cell with a second, quieter line. */
export function TwoLines({ first, second }: { first: string; second: string }): ReactNode {
  return (
    <>
      <Text truncate lh={1.3} title={first}>
        {first}
      </Text>
      <Text truncate lh={1.3} size="xs" c="dimmed" title={second}>
        {second}
      </Text>
    </>
  )
}

export function RowButton({ label, onClick }: { label: string; onClick: () => void }): ReactNode {
  return (
    <Button size="compact-xs" h={26} flex="none" variant="default" onClick={onClick}>
      {label}
    </Button>
  )
}

import { Select, SimpleGrid, Table, Text, TextInput, Title } from '@mantine/core'
import { useLocalStorage } from '@mantine/hooks'
import { useState, type ReactNode } from 'react'
import { greatCircleKm, parsePosition } from '../../../shared/coordinates.ts'
import {
  freeSpaceLossDb,
  pointDish,
  receivedDbm,
  shortestHops,
  supercapacitorFarads,
  yearlyBytes,
} from '../../../shared/tsunami/link-plan.ts'
import { useT } from '../../app/i18n.ts'
import { Notice } from '../../ui/Notice.tsx'
import { DecimalInput, type TypedNumber } from '../../ui/numbers.tsx'
import { Panel } from '../../ui/Page.tsx'
import { useBuoys } from '../buoys/queries.ts'
import { useSirens } from '../sirens/looks.tsx'
import { useWatchSetup } from './queries.ts'

const USUAL = {
  ...{ satellite: -98, rangeKm: 35_793, megahertz: 1542, eirpDbw: 58, gainDbi: 3, otherLossDb: 2 },
  ...{ watts: 9, seconds: 15, fullVolts: 12, leastVolts: 9, efficiency: 85 },
  ...{
    reportBytes: 66,
    reportsPerDay: 24,
    eventsPerYear: 6,
    eventBytes: 2000,
    sirens: 5,
    testsPerWeek: 7,
    leastBytes: 10,
  },
  hopMetres: 30,
}
type Figure = keyof typeof USUAL

/** A silent test and its reply, each with its SIN. */
const TEST_BYTES = [32, 25]

/** Sums for whoever installs a link. What is typed stays in this browser. */
export function LinkPlanner(): ReactNode {
  const t = useT()
  const [typed, setTyped] = useLocalStorage<Partial<Record<Figure, TypedNumber>>>({
    key: 'link-plan',
    defaultValue: {},
  })
  const value = Object.fromEntries(
    (Object.keys(USUAL) as Figure[]).map((name) => [
      name,
      typed[name] === '' ? NaN : Number(typed[name] ?? USUAL[name]),
    ]),
  ) as typeof USUAL
  const inputs = (...names: Figure[]): ReactNode => (
    <SimpleGrid cols={3} spacing={6} style={{ alignItems: 'end' }}>
      {names.map((name) => (
        <DecimalInput
          key={name}
          size="xs"

          label={t(`planner.${name}`)}
          value={typed[name] ?? USUAL[name]}
          onChange={(next) => setTyped({ ...typed, [name]: next })}
        />
      ))}
    </SimpleGrid>
  )
  const pathLossDb = freeSpaceLossDb(value.rangeKm, value.megahertz)
  const farads =
    value.fullVolts > value.leastVolts
      ? supercapacitorFarads({ ...value, efficiency: value.efficiency / 100 })
      : undefined
  const bytes = yearlyBytes(
    [
      { bytes: value.reportBytes, perYear: 365 * value.reportsPerDay },
      { bytes: value.eventBytes, perYear: value.eventsPerYear },
      ...TEST_BYTES.map((size) => ({ bytes: size, perYear: (value.sirens * value.testsPerWeek * 365) / 7 })),
    ],
    value.leastBytes,
  )
  return (
    <div className="columns" style={{ gridTemplateColumns: 'minmax(0, 1fr) minmax(0, 1fr)' }}>
      <Panel label={t('planner.dish')}>
        <Title order={2}>{t('planner.dish')}</Title>
        <Dishes satellite={value.satellite}>{inputs('satellite')}</Dishes>
        <Title order={2}>{t('planner.hops')}</Title>
        <Hops limit={value.hopMetres}>{inputs('hopMetres')}</Hops>
      </Panel>
      <Panel label={t('planner.budget')}>
        <Title order={2}>{t('planner.budget')}</Title>
        {inputs('rangeKm', 'megahertz', 'eirpDbw', 'gainDbi', 'otherLossDb')}
        <Result label={t('planner.pathLoss')} value={pathLossDb} unit="dB" />
        <Result label={t('planner.received')} value={receivedDbm({ ...value, pathLossDb })} unit="dBm" />
        <Title order={2}>{t('planner.supercapacitor')}</Title>
        {inputs('watts', 'seconds', 'efficiency', 'fullVolts', 'leastVolts')}
        {farads === undefined ? (
          <Notice tone="warn">{t('planner.noWindow')}</Notice>
        ) : (
          <Result label={t('planner.farads')} value={farads} unit="F" />
        )}
        <Title order={2}>{t('planner.airTime')}</Title>
        {inputs('reportBytes', 'reportsPerDay', 'leastBytes', 'eventBytes', 'eventsPerYear', 'sirens', 'testsPerWeek')}
        <Result label={t('planner.yearly')} value={bytes / 1000} unit="kB" />
      </Panel>
    </div>
  )
}

function Result({ label, value, unit }: { label: string; value: number; unit: string }): ReactNode {
  const t = useT()
  return (
    <Text lh={1.1}>
      {label}: <b>{Number.isFinite(value) ? `${value.toFixed(1)} ${unit}` : t('planner.incomplete')}</b>
    </Text>
  )
}

function Dishes({ satellite, children }: { satellite: number; children: ReactNode }): ReactNode {
  const t = useT()
  const [setup, buoys, sirens] = [useWatchSetup(), useBuoys() ?? [], useSirens() ?? []]
  const [other, setOther] = useState('')
  const position = parsePosition(other)
  const beaches = [...Map.groupBy(sirens, ({ output }) => output.id).values()].flatMap((own) => own.slice(0, 1))
  const sites = [
    ...buoys.filter(({ enabled }) => enabled).map((buoy) => ({ ...buoy, name: t('buoy.named', { name: buoy.name }) })),
    ...(setup ? [setup.centre] : []),
    ...(beaches.length > 0 ? beaches : (setup?.exampleSirens.slice(0, 1) ?? [])),
    ...(position ? [{ name: other, position }] : []),
  ]
  return (
    <>
      {children}
      <TextInput
        size="xs"
        label={t('planner.other')}
        placeholder="13.69, -89.19"
        value={other}
        error={other.trim() !== '' && !position && t('position.unreadable')}
        onChange={({ target }) => setOther(target.value)}
      />
      <Table verticalSpacing={2} horizontalSpacing={4}>
        <Table.Thead>
          <Table.Tr fz="xs" c="dimmed">
            {(['site', 'azimuth', 'elevation', 'range'] as const).map((name) => (
              <Table.Th key={name} ta={name === 'site' ? 'left' : 'right'}>
                {t(`planner.${name}`)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {(Number.isNaN(satellite) ? [] : sites).map((site, index) => {
            const { azimuth, elevation, rangeKm } = pointDish(site.position, satellite)
            return (
              <Table.Tr key={index}>
                <Table.Td>{site.name}</Table.Td>
                {elevation < 0 ? (
                  <Table.Td colSpan={3} ta="right" c="var(--bad)">
                    {t('planner.belowHorizon')}
                  </Table.Td>
                ) : (
                  [`${azimuth.toFixed(2)}°`, `${elevation.toFixed(2)}°`, `${rangeKm.toFixed(0)} km`].map(
                    (text, column) => (
                      <Table.Td key={column} ta="right" style={{ whiteSpace: 'nowrap' }}>
                        {text}
                      </Table.Td>
                    ),
                  )
                )}
              </Table.Tr>
            )
          })}
        </Table.Tbody>
      </Table>
    </>
  )
}

function Hops({ limit, children }: { limit: number; children: ReactNode }): ReactNode {
  const t = useT()
  const examples = useWatchSetup()?.exampleSirens ?? []
  const meshes = Map.groupBy(
    useSirens()?.filter(({ output }) => output.path.startsWith('xbee')) ?? [],
    ({ output }) => output.name,
  )
  const [chosen, choose] = useState<string | null>(null)
  const name = chosen ?? [...meshes.keys()][0] ?? null
  const hops = shortestHops(meshes.get(name ?? '') ?? examples, (a, b) => 1000 * greatCircleKm(a.position, b.position))
  const long = hops.filter(({ metres }) => metres > limit)
  return (
    <>
      {meshes.size > 1 && (
        <Select size="xs" label={t('planner.mesh')} data={[...meshes.keys()]} value={name} onChange={choose} />
      )}
      {children}
      {hops.length === 0 && <Text c="dimmed">{t('planner.noMesh')}</Text>}
      {long.length > 0 && <Notice tone="warn">{t('planner.longHops', { total: long.length, metres: limit })}</Notice>}
      <div>
        {hops.map(({ from, to, metres }, index) => (
          <Text key={index} c={metres > limit ? 'var(--warn)' : undefined}>
            {from.name} – {to.name}: {Math.round(metres)} m{metres > limit && ` · ${t('planner.tooFar')}`}
          </Text>
        ))}
      </div>
    </>
  )
}

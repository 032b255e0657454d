import { Button, Group, MultiSelect, Paper, SegmentedControl, Select, Stack, Text, TextInput } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import { emptyArea, type Content, type DraftArea } from '../../../../shared/alerts/content.ts'
import { ringsOf } from '../../../../shared/geometry.ts'
import type { Message } from '../../../../shared/messages/index.ts'
import { useT } from '../../../app/i18n.ts'
import { useSession } from '../../../app/session.ts'
import { SEVERITY_COLOURS } from '../../../app/theme.ts'
import type { Drawn } from '../../../map/drawing.ts'
import { MapView } from '../../../map/MapView.tsx'
import { Notice } from '../../../ui/Notice.tsx'
import { optionsOf, withoutAccents } from '../../../ui/options.ts'
import { useProvinces, type Province } from '../../areas/queries.ts'
import { useSites } from '../../equipment/queries.ts'
import type { DraftState } from './draft-store.ts'
import { editArea } from './edits.ts'

interface AreaEditorProps {
  content: Content
  index: number
  problems: Message[]
  /** The station found that it touches none of the country's areas. */
  isAbroad: boolean
  edit: DraftState['edit']
  tool: Tool
  setTool: (tool: Tool) => void
}

const TOOLS = ['pick', 'polygon', 'circle'] as const
export type Tool = (typeof TOOLS)[number]
const NO_AREAS: Province[] = []

export function AreaEditor({ content, index, problems, isAbroad, edit, tool, setTool }: AreaEditorProps): ReactNode {
  const t = useT()
  const { station, user } = useSession()
  const { data: country = NO_AREAS } = useProvinces()
  const sites = useSites()

  const [chosenArea, setChosenArea] = useState(0)
  const [moves, setMoves] = useState(0)
  const { areas, severity = 'Unknown' } = content.infos[index] ?? {}
  const areaIndex = areas?.[chosenArea] ? chosenArea : 0
  const area = areas?.[areaIndex] ?? emptyArea()
  const pickable = country.filter(
    ({ id }) => user.jurisdiction === null || id === user.jurisdiction || area.areaIds.includes(id),
  )

  const zones = useMemo(() => {
    const picked = country
      .filter(({ id }) => areas?.some(({ areaIds }) => areaIds.includes(id)))
      .flatMap(({ outline }) => outline)
    return [
      { id: 'draft', label: '', colour: SEVERITY_COLOURS[severity].fill, rings: [...ringsOf(areas ?? []), ...picked] },
    ]
  }, [areas, severity, country])
  const isOnMap = zones.some(({ rings }) => rings.length > 0)

  const change = (changed: Partial<DraftArea>): void => edit((current) => editArea(current, index, areaIndex, changed))
  const toggle = (areaId: string): void => {
    if (pickable.some(({ id }) => id === areaId))
      change({
        areaIds: area.areaIds.includes(areaId) ? area.areaIds.filter((id) => id !== areaId) : [...area.areaIds, areaId],
      })
  }
  const addShape = (drawn: Drawn): void => {
    change(
      'polygon' in drawn
        ? { polygons: [...area.polygons, drawn.polygon] }
        : { circles: [...area.circles, drawn.circle] },
    )
    // Later, or the click that finished the shape would also pick the province under it.
    setTimeout(() => setTool('pick'), 100)
  }
  const errorOf = (code: Message['code']): string | undefined =>
    problems
      .filter((problem) => problem.code === code && problem.field === `infos.${index}.areas.${areaIndex}`)
      .map((problem) => t(problem))[0]
  const shapes = area.polygons.length + area.circles.length

  return (
    <Stack gap={10} mih={0}>
      <Stack className="panel" p={12} gap={6} flex="none">
        {areas && areas.length > 1 && (
          <Select
            label={t('area.which')}
            searchable
            limit={100}
            data={areas.map(({ description }, at) => ({ value: String(at), label: `${at + 1}. ${description}` }))}
            value={String(areaIndex)}
            onChange={(value) => setChosenArea(Number(value))}
          />
        )}
        <MultiSelect
          label={t(`area.pick.${station.country}`)}
          placeholder={area.areaIds.length > 0 ? undefined : t('area.pickHint')}
          searchable
          filter={withoutAccents}
          data={pickable.map(({ id, name }) => ({ value: id, label: name }))}
          value={area.areaIds}
          error={errorOf('draft.needsArea')}
          onChange={(areaIds) => {
            change({ areaIds })
            setMoves(moves + 1)
          }}
        />
        <TextInput
          label={t('area.name')}
          placeholder={area.areaIds.map((id) => country.find((each) => each.id === id)?.name).join(', ')}
          value={area.description}
          error={errorOf('draft.needsAreaName')}
          onChange={(event) => change({ description: event.target.value })}
        />
        {!isOnMap && area.description !== '' && <Notice tone="warn">{t('area.notPlaced')}</Notice>}
        {isOnMap && isAbroad && <Notice tone="warn">{t('area.abroad')}</Notice>}
        {shapes + area.geocodes.length > 0 && (
          <Group gap={6}>
            {shapes > 0 && (
              <Button size="xs" variant="default" onClick={() => change({ polygons: [], circles: [] })}>
                {t('area.clearShapes', { total: shapes })}
              </Button>
            )}
            {area.geocodes.length > 0 && (
              <Button size="xs" variant="default" onClick={() => change({ geocodes: [] })}>
                {t('area.clearGeocodes', { total: area.geocodes.length })}
              </Button>
            )}
          </Group>
        )}
      </Stack>
      <MapView
        zones={zones}
        sites={sites}
        focus={`${index} ${moves} ${country.length}`}
        tool={tool === 'pick' ? undefined : tool}
        onDrawn={addShape}
        onAreaClick={tool === 'pick' ? toggle : undefined}
      >
        <SegmentedControl
          size="xs"
          data={optionsOf(TOOLS, (value) => t(`area.tool.${value}`))}
          value={tool}
          onChange={setTool}
          bd="1px solid var(--line)"
          style={{ pointerEvents: 'auto' }}
        />
        {tool !== 'pick' && (
          <Paper px={8} py={2} mt={4}>
            <Text size="xs">{t(`area.toolHint.${tool}`)}</Text>
          </Paper>
        )}
      </MapView>
    </Stack>
  )
}

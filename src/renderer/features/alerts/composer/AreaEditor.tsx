import { Button, Group, MultiSelect, Paper, SegmentedControl, Select, Stack, Text, TextInput } from '@mantine/core'
import { useMemo, useState, type ReactNode } from 'react'
import { emptyArea, type DraftArea } from '../../../../shared/alerts/content.ts'
import { isWithin } from '../../../../shared/areas.ts'
import { ringsOf } from '../../../../shared/geometry.ts'
import { distinct } from '../../../../shared/text.ts'
import { useT } from '../../../app/i18n.ts'
import { useSession } from '../../../app/session.ts'
import { SEVERITY_COLOURS } from '../../../app/theme.ts'
import type { Drawn } from '../../../map/drawing.ts'
import { MapView } from '../../../map/MapView.tsx'
import { Notice, Problems } from '../../../ui/Notice.tsx'
import { optionsOf, withoutAccents } from '../../../ui/options.ts'
import { useAreas, useOutlines } from '../../areas/queries.ts'
import { useSites } from '../../equipment/queries.ts'
import { useSavedAreas } from '../queries.ts'
import { AreaMenu } from './AreaMenu.tsx'
import { editArea, editAreas, joined } from './edits.ts'
import { useDraftForm } from './form.tsx'
import { NamedPlaces } from './NamedPlaces.tsx'

interface AreaEditorProps {
  index: number
  /** The station found that it touches none of the country's areas. */
  isAbroad: boolean
  tool: Tool
  setTool: (tool: Tool) => void
  /** Under the map. */
  children: ReactNode
}

const TOOLS = ['pick', 'polygon', 'circle'] as const
export type Tool = (typeof TOOLS)[number]

export function AreaEditor({ index, isAbroad, tool, setTool, children }: AreaEditorProps): ReactNode {
  const t = useT()
  const { content, edit, remove, problems, advice } = useDraftForm()
  const { station, user } = useSession()
  const country = useAreas()
  const saved = useSavedAreas()
  const sites = useSites()

  const [chosenArea, setChosenArea] = useState(0)
  const [moves, setMoves] = useState(0)
  const { areas, severity = 'Unknown' } = content.infos[index] ?? {}
  const areaIndex = areas?.[chosenArea] ? chosenArea : 0
  const area = areas?.[areaIndex] ?? emptyArea()
  const path = `infos.${index}.areas.${areaIndex}`
  const pickable = country.all.filter(
    ({ id, bounds, enabled, path: own }) =>
      area.areaIds.includes(id) || (bounds && enabled && isWithin(own, user.jurisdiction)),
  )

  const own = useMemo(
    () => country.all.filter((each) => isWithin(each.path, user.jurisdiction)),
    [country.all, user.jurisdiction],
  )
  const outlines = useOutlines(distinct(areas?.flatMap(({ areaIds }) => areaIds) ?? []))
  const zones = useMemo(
    () => [
      {
        id: 'draft',
        label: '',
        colour: SEVERITY_COLOURS[severity].fill,
        rings: [...ringsOf(areas ?? []), ...outlines],
      },
    ],
    [areas, severity, outlines],
  )
  const isOnMap = zones.some(({ rings }) => rings.length > 0)
  // The view follows a choice from a list once its outline has come, and never a click on the map.
  const [followed, setFollowed] = useState<string>()

  const change = (changed: Partial<DraftArea>): void => edit((current) => editArea(current, index, areaIndex, changed))
  const takeOut = (changed: Partial<DraftArea>): void =>
    remove((current) => editArea(current, index, areaIndex, changed))
  const changeAndShow = (changed: Partial<DraftArea>): void => {
    change(changed)
    setMoves(moves + 1)
    setFollowed(undefined)
  }
  const focus = followed ?? `${index} ${moves} ${outlines.length}`
  const toggle = (areaId: string): void => {
    setFollowed(focus)
    if (pickable.some(({ id }) => id === areaId))
      change({
        areaIds: area.areaIds.includes(areaId) ? area.areaIds.filter((id) => id !== areaId) : [...area.areaIds, areaId],
      })
  }
  const withShape = (drawn: Drawn): Partial<DraftArea> =>
    'polygon' in drawn ? { polygons: [...area.polygons, drawn.polygon] } : { circles: [...area.circles, drawn.circle] }
  const errorOf = (code: string): string | undefined =>
    problems.filter((problem) => problem.code === code && problem.field === path).map((problem) => t(problem))[0]
  const isAtFault = (at: number): boolean =>
    problems.some(({ field }) => `${field ?? ''}.`.startsWith(`infos.${index}.areas.${at}.`))
  const namesOf = (ids: string[]): string => ids.map((id) => country.byId.get(id)?.name).join(', ')
  const shapes = area.polygons.length + area.circles.length

  return (
    <Stack gap={10} mih={0}>
      <Stack className="panel" p={12} gap={6} flex="none">
        {areas && areas.length > 1 && (
          <Select
            label={t('area.which')}
            searchable
            limit={100}
            data={areas.map(({ description, areaIds }, at) => ({
              value: String(at),
              label: `${isAtFault(at) ? '⚠ ' : ''}${at + 1}. ${description || namesOf(areaIds)}`,
            }))}
            value={String(areaIndex)}
            onChange={(value) => setChosenArea(Number(value))}
          />
        )}
        <Group gap={6} wrap="nowrap" align="flex-start">
          <MultiSelect
            flex={1}
            miw={0}
            label={t(
              pickable.some(({ parentId }) => parentId !== null) ? 'area.pick.any' : `area.pick.${station.country}`,
            )}
            placeholder={area.areaIds.length > 0 ? undefined : t('area.pickHint')}
            searchable
            filter={withoutAccents}
            data={pickable.map(({ id, fullName }) => ({ value: id, label: fullName }))}
            value={area.areaIds}
            error={errorOf('draft.needsArea')}
            onChange={(areaIds) => changeAndShow({ areaIds })}
          />
          <AreaMenu
            path={path}
            area={area}
            change={change}
            onShape={(drawn) => changeAndShow(withShape(drawn))}
            onImported={changeAndShow}
            onAdd={() => {
              edit((current) => editAreas(current, index, (all) => [...all, emptyArea()]))
              setChosenArea(areas?.length ?? 0)
            }}
            onRemove={
              areas && areas.length > 1
                ? () => remove((current) => editAreas(current, index, (all) => all.toSpliced(areaIndex, 1)))
                : undefined
            }
          />
        </Group>
        <Group grow gap={6} wrap="nowrap" align="flex-start">
          <TextInput
            label={t('area.name')}
            placeholder={namesOf(area.areaIds)}
            value={area.description}
            error={errorOf('draft.needsAreaName')}
            onChange={(event) => change({ description: event.target.value })}
          />
          {saved.length > 0 && (
            <Select
              label={t('area.saved')}
              placeholder={t('area.savedHint')}
              searchable
              filter={withoutAccents}
              data={saved.map(({ id, name }) => ({ value: id, label: name }))}
              value={null}
              key={moves}
              onChange={(id) => changeAndShow(joined(area, saved.find((each) => each.id === id)?.area ?? emptyArea()))}
            />
          )}
        </Group>
        <Problems problems={problems.filter(({ field }) => field?.startsWith(`${path}.`))} />
        <Problems tone="quiet" problems={advice.filter(({ field }) => field === `infos.${index}.area`).slice(0, 1)} />
        {!isOnMap && area.areaIds.length === 0 && area.description !== '' && (
          <>
            <Notice tone="warn">{t(area.geocodes.length > 0 ? 'area.onlyGeocodes' : 'area.notPlaced')}</Notice>
            <NamedPlaces area={area} areas={own} change={changeAndShow} />
          </>
        )}
        {isOnMap && isAbroad && <Notice tone="warn">{t('area.abroad')}</Notice>}
        {shapes + area.geocodes.length > 0 && (
          <Group gap={6}>
            {/* Their name goes with them, or it would go out as that of whatever is picked next. */}
            {shapes > 0 && (
              <Button
                size="xs"
                variant="default"
                onClick={() => takeOut({ polygons: [], circles: [], description: '' })}
              >
                {t('area.clearShapes', { total: shapes })}
              </Button>
            )}
            {shapes > 1 && (
              <Button
                size="xs"
                variant="default"
                onClick={() =>
                  takeOut(
                    area.circles.length > 0
                      ? { circles: area.circles.slice(0, -1) }
                      : { polygons: area.polygons.slice(0, -1) },
                  )
                }
              >
                {t('area.removeLast')}
              </Button>
            )}
            {area.geocodes.length > 0 && (
              <Button size="xs" variant="default" onClick={() => takeOut({ geocodes: [] })}>
                {t('area.clearGeocodes', { total: area.geocodes.length })}
              </Button>
            )}
          </Group>
        )}
      </Stack>
      <MapView
        zones={zones}
        sites={sites}
        focus={focus}
        tool={tool === 'pick' ? undefined : tool}
        onDrawn={(drawn) => {
          change(withShape(drawn))
          // Later, or the click that finished the shape would also pick the province under it.
          setTimeout(() => setTool('pick'), 100)
        }}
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
      {children}
    </Stack>
  )
}

import { Anchor, Checkbox, CloseButton, Group, Paper, Stack, Text } from '@mantine/core'
import { useLocalStorage } from '@mantine/hooks'
import type { Feature, FeatureCollection } from 'geojson'
import { useState, type ReactNode } from 'react'
import { Link } from 'wouter'
import { isOneOf, TILED_LAYERS } from '../../../shared/sources.ts'
import { DAY, HOUR, MINUTE } from '../../../shared/time.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { isTextKey, useLanguage, useT, type Translate } from '../../app/i18n.ts'
import { useNow, useTime } from '../../ui/time.ts'
import { LAYER_COLOURS, useDrawnLayer, useTiledLayer, type Drawing, type Picked } from './map-layers.ts'

type Listed = Answers['hazards']['list']

const INBOX = 'inbox'
const GDACS_TYPES = ['EQ', 'TC', 'FL', 'VO', 'DR', 'WF', 'TS'] as const

/** A map's legend of hazard layers, each with its age. It draws those that are ticked. */
export function HazardLayers({ isWall }: { isWall: boolean }): ReactNode {
  const t = useT()
  const language = useLanguage()
  const { data: listed } = useLive(['hazards', 'sources'], ['hazards'], () => api.hazards.list.query())
  const { data: alerts } = useLive(
    ['inbox', 'keys'],
    ['inbox-zones', language],
    async (): Promise<FeatureCollection> => {
      const features = (await api.inbox.zones.query()).flatMap(({ id, sender, summary, rings }) =>
        rings.map((ring): Feature => ({
          type: 'Feature',
          properties: { title: `${sender}: ${summary.wording[language].headline}`, page: `/inbox/${id}` },
          geometry: { type: 'Polygon', coordinates: [ring] },
        })),
      )
      return { type: 'FeatureCollection', features }
    },
  )
  const [hidden, setHidden] = useLocalStorage<string[]>({
    key: 'hidden layers',
    defaultValue: [],
    getInitialValueInEffect: false,
  })
  const [picked, setPicked] = useState<Picked>()
  if (!listed) return null

  const hasInbox = Boolean(alerts?.features.length) || listed.inbox.asOf !== null
  const entries = [
    ...(hasInbox ? [{ ...listed.inbox, id: INBOX, name: t('hazards.inbox'), colour: LAYER_COLOURS.inbox }] : []),
    ...listed.layers.map((layer) => ({ ...layer, colour: LAYER_COLOURS[drawingOf(layer) ?? 'tiles'] })),
  ]
  if (entries.length === 0) return null
  return (
    <Paper
      p={8}
      maw={330}
      // Both countries' coasts are on the other side.
      ml="auto"
      bd="1px solid var(--line)"
      role="group"
      aria-label={t('hazards.title')}
      style={{ pointerEvents: 'auto' }}
    >
      <Stack gap={4}>
        {entries.map(({ id, name, colour, asOf, isFailing }) => (
          <Checkbox
            key={id}
            size="xs"
            color={colour}
            iconColor="#000"
            checked={!hidden.includes(id)}
            onChange={() => setHidden(hidden.includes(id) ? hidden.filter((other) => other !== id) : [...hidden, id])}
            label={
              <>
                {name} {(asOf !== null || id !== INBOX) && <Age asOf={asOf} isFailing={isFailing} />}
              </>
            }
          />
        ))}
        {picked && <PickedFeature picked={picked} isWall={isWall} onClose={() => setPicked(undefined)} />}
      </Stack>
      {!hidden.includes(INBOX) && <Drawn id={INBOX} drawing="inbox" data={alerts} onPick={setPicked} />}
      {listed.layers
        .filter(({ id, asOf }) => asOf !== null && !hidden.includes(id))
        .map((layer) => {
          const drawing = drawingOf(layer)
          return drawing ? (
            <Kept key={layer.id} layer={layer} drawing={drawing} onPick={setPicked} />
          ) : (
            <Tiled key={layer.id} layer={layer} extent={listed.extent} />
          )
        })}
    </Paper>
  )
}

function drawingOf({ kind }: Listed['layers'][number]): Drawing | undefined {
  return isOneOf(TILED_LAYERS, kind) ? undefined : (kind as Drawing)
}

function Age({ asOf, isFailing }: { asOf: number | null; isFailing: boolean }): ReactNode {
  const t = useT()
  const words = new Intl.RelativeTimeFormat(useLanguage(), { style: 'short' })
  const age = Math.max(0, useNow() - (asOf ?? 0))
  const [size, unit] =
    age < 2 * HOUR
      ? [MINUTE, 'minute' as const]
      : age < 2 * DAY
        ? [HOUR, 'hour' as const]
        : age < 730 * DAY
          ? [DAY, 'day' as const]
          : [365 * DAY, 'year' as const]
  return (
    <Text span size="xs" c={isFailing ? 'var(--warn)' : 'dimmed'}>
      · {asOf === null ? t('hazards.nothing') : words.format(-Math.floor(age / size), unit)}
      {isFailing && ` · ${t('hazards.failing')}`}
    </Text>
  )
}

function typeName(t: Translate, type: unknown): string {
  const key = `hazards.type.${String(type)}`
  return isTextKey(key) ? t(key) : typeof type === 'string' ? type : ''
}

function PickedFeature({
  picked,
  isWall,
  onClose,
}: {
  picked: Picked
  isWall: boolean
  onClose: () => void
}): ReactNode {
  const t = useT()
  const time = useTime()
  const { title, page, at, type, magnitude, depthKm, level } = picked
  const levelKey = `hazards.level.${String(level)}`
  const facts = [
    typeName(t, type),
    typeof magnitude === 'number' && `M ${magnitude.toFixed(1)}`,
    isTextKey(levelKey) && t(levelKey),
    typeof depthKm === 'number' && t('hazards.depth', { km: Math.round(depthKm) }),
    typeof at === 'number' && time.short(at),
  ]
  return (
    <Group gap={4} wrap="nowrap" align="flex-start" pt={4} style={{ borderTop: '1px solid var(--line)' }}>
      <div style={{ flex: 1, minWidth: 0 }}>
        <Text size="xs" fw={600}>
          {facts.filter(Boolean).join(' · ')}
        </Text>
        <Text size="xs" className="prose">
          {typeof page === 'string' && !isWall ? (
            <Anchor component={Link} href={page} size="xs">
              {String(title)}
            </Anchor>
          ) : (
            typeof title === 'string' && title
          )}
        </Text>
      </div>
      <CloseButton size="sm" aria-label={t('common.close')} onClick={onClose} />
    </Group>
  )
}

interface DrawnProps {
  drawing: Drawing
  onPick: (picked: Picked) => void
}

function Drawn({ id, drawing, data, onPick }: DrawnProps & { id: string; data: FeatureCollection | undefined }): null {
  const t = useT()
  useDrawnLayer(
    id,
    drawing,
    data,
    JSON.stringify(Object.fromEntries(GDACS_TYPES.map((type) => [type, typeName(t, type)]))),
    onPick,
  )
  return null
}

function Kept({ layer: { id, digest }, ...drawn }: DrawnProps & { layer: Listed['layers'][number] }): ReactNode {
  const { data } = useLive(
    [],
    ['hazard', id, digest],
    async () => JSON.parse(await api.hazards.features.query({ id })) as FeatureCollection,
  )
  return <Drawn id={id} data={data} {...drawn} />
}

function Tiled({ layer: { id, digest }, extent }: { layer: Listed['layers'][number]; extent: Listed['extent'] }): null {
  useTiledLayer(id, digest, extent)
  return null
}

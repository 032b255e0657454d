import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon'
import type { Position } from '../../../protocols/cap/model.ts'
import type { Account } from '../../../shared/accounts.ts'
import { idsOf, lastOf } from '../../../shared/areas.ts'
import { boundsOf, isInBounds, ringsOf, type Ring } from '../../../shared/geometry.ts'
import { mayCarry } from '../../../shared/outputs.ts'
import { distinct } from '../../../shared/text.ts'
import type { Ground } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import type { AlertMessage, Messages, Territory } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Equipment } from '../equipment/index.ts'
import type { Shelters } from '../shelters/index.ts'

export interface Needs {
  platform: Platform
  areas: Areas
  equipment: Equipment
  messages: Messages
  territory: Territory
  shelters: Shelters
}

interface Names {
  total: number
  /** The first of them. */
  names: string[]
}

export interface Coverage {
  towns: Names
  /** A floor: the gazetteer has only towns, and imported figures may not cover every area. */
  population: number
  shelters: Names
  /** Sirens, radios and television area codes. */
  devices: (Names & { channel: string })[]
}

const NAMED = 40

function namesOf(names: string[]): Names {
  return { total: names.length, names: names.slice(0, NAMED) }
}

function insideAny(rings: Ring[]): (point: Position | null) => boolean {
  const shapes = rings.map((ring) => ({ ring, bounds: boundsOf(ring) }))
  return (point) =>
    point !== null &&
    shapes.some(
      ({ ring, bounds }) =>
        isInBounds(point, bounds) && booleanPointInPolygon(point, { type: 'Polygon', coordinates: [ring] }),
    )
}

/** Who and what a message's area takes in. A picked area counts by its id where it can, since its outline is wider than it. */
export function coverageOf(
  { platform, areas, equipment, messages, territory, shelters }: Needs,
  user: Account,
  message: AlertMessage,
): Coverage {
  const given = messages.content(message.id).infos.flatMap((info) => info.areas)
  const picked = distinct(given.flatMap(({ areaIds }) => areaIds))
  const drawn = ringsOf(given)
  const outlinesOf = (ids: string[]): Ring[] => ids.flatMap((id) => areas.outlineOf(id))
  const isDrawnOver = insideAny(drawn)
  const isInSmallArea = insideAny(outlinesOf(picked.filter((id) => !territory.isProvince(id))))
  const isPicked = (path: string): boolean => idsOf(path).some((id) => picked.includes(id))

  const towns = areas.pack.towns
    .filter(({ areaId, position }) => picked.includes(areaId) || isDrawnOver(position) || isInSmallArea(position))
    .sort((a, b) => b.population - a.population)
  // A shape may hold a province's centre and little of its people, so only the smallest areas count by theirs.
  const parents = new Set(areas.all().map(({ parentId }) => parentId))
  const counted = areas
    .all()
    .filter(
      ({ id, path, centre, population }) =>
        population !== null && (isPicked(path) || (!parents.has(id) && isDrawnOver(centre))),
    )
  const countedIds = new Set(counted.map(({ id }) => id))
  const outermost = counted.filter(({ path }) => !idsOf(path).some((id) => id !== lastOf(path) && countedIds.has(id)))
  const peopleIn = (places: { population: number | null }[]): number =>
    places.reduce((all, { population }) => all + (population ?? 0), 0)

  const named = given.flatMap((area) => territory.namedBy(area))
  const ground: Ground = {
    rings: [...drawn, ...outlinesOf(picked)],
    touches: (areaId) =>
      message.summary.areaIds.includes(areaId) ||
      named.some(({ id }) => areas.related(id, areaId)) ||
      isDrawnOver(areas.find(areaId)?.centre ?? null),
  }
  const outputs = equipment.outputs.all().filter((output) => mayCarry(output, message.exercise, platform.clock.now()))
  const devices = equipment.channels.flatMap((channel) => {
    const own = outputs.filter((output) => output.channel === channel.name)
    const names = own.flatMap(({ settings }) => channel.inside?.(channel.settingsSchema.parse(settings), ground) ?? [])
    return channel.inside ? [{ channel: channel.name, ...namesOf(names) }] : []
  })

  const near = message.summary.areaIds
    .filter((id) => areas.related(id, user.jurisdiction))
    .flatMap((id) => shelters.summaries(areas.pathWithin(id, user.jurisdiction), message.exercise))
  return {
    towns: namesOf(towns.map(({ name }) => name)),
    population: Math.max(peopleIn(towns), peopleIn(outermost)),
    shelters: namesOf(
      near
        .filter(({ enabled, areaPath, point }) => enabled && (isPicked(areaPath) || isDrawnOver(point)))
        .map(({ name }) => name),
    ),
    devices,
  }
}

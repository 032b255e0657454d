import { leadingInfos, type Content, type DraftInfo } from '../../../shared/alerts/content.ts'
import { TEXT_FIELDS } from '../../../shared/alerts/fills.ts'
import type { Message } from '../../../shared/messages/index.ts'
import type { Territory } from './territory.ts'

/** Checking more, one by one, would delay an approval. */
const MOST_SHAPES = 20

/** What is allowed and yet often a mistake. `previous` is the message that an update replaces. */
export function cautionsOn(
  { infos }: Content,
  previous: Content | undefined,
  territory: Territory,
  now: number,
): Message[] {
  const cautions: Message[] = []
  if (infos.some(({ effective }) => effective !== null && effective > now)) cautions.push({ code: 'caution.leavesNow' })

  const wordsOf = (info: DraftInfo): string => TEXT_FIELDS.map((field) => info[field]).join('\n')
  const before = new Set(previous?.infos.map(wordsOf))
  const reworded = infos.filter(
    (info) => !before.has(wordsOf(info)) && previous?.infos.some(({ language }) => language === info.language),
  )
  const left = infos.find(
    ({ language }) =>
      reworded.length > 0 &&
      reworded.every((info) => info.language !== language) &&
      previous?.infos.some((info) => info.language === language),
  )
  if (left) cautions.push({ code: 'caution.translation', params: { language: left.language } })

  const shapes = leadingInfos(infos)
    .flatMap(({ areas }) => areas)
    .flatMap((area) => [
      ...area.polygons.map((ring) => ({ ...area, areaIds: [], polygons: [ring], circles: [] })),
      ...area.circles
        .filter(({ radiusKm }) => radiusKm > 0)
        .map((circle) => ({ ...area, areaIds: [], polygons: [], circles: [circle] })),
    ])
  const isAbroad = (shape: (typeof shapes)[number]): boolean => territory.areaIdsOf({ areas: [shape] }).length === 0
  const hasPicked = infos.some(({ areas }) => areas.some(({ areaIds }) => areaIds.length > 0))
  // An area that lies wholly abroad is pointed out already.
  const abroad = shapes.length <= MOST_SHAPES && (shapes.length > 1 || hasPicked) ? shapes.filter(isAbroad).length : 0
  if (abroad > 0 && (hasPicked || abroad < shapes.length)) cautions.push({ code: 'caution.shapeAbroad' })
  return cautions
}

/** An ending goes to all that heard the alert, so one that named less would sound the all-clear where the danger goes on. */
export function leavesGroundOut(ending: Content, warning: Content): boolean {
  const piecesOf = ({ infos }: Content): string[] =>
    leadingInfos(infos).flatMap(({ areas }) =>
      areas.flatMap(({ areaIds, polygons, circles }) =>
        [...areaIds, ...polygons, ...circles].map((piece) => JSON.stringify(piece)),
      ),
    )
  const named = new Set(piecesOf(ending))
  return piecesOf(warning).some((piece) => !named.has(piece))
}

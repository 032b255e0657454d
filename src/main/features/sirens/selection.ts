import { z } from 'zod'
import type { Notice } from '../../../shared/alerts/notice.ts'
import { isAddressed, type Siren, type SirenSettings } from '../../../shared/channels/sirens.ts'
import { reaches } from '../../../shared/channels/threshold.ts'
import { circleRing, ringsOf, type Ring } from '../../../shared/geometry.ts'
import { shorten } from '../../../shared/text.ts'
import type { History, Preview } from '../../platform/outbox/channel.ts'
import { overlaps } from '../areas/index.ts'

/** A siren just outside the area is still heard inside it. */
const AUDIBLE_KM = 1

export const commandSchema = z.object({ action: z.enum(['warning', 'all-clear', 'stop']), seconds: z.int() })
export type Command = z.infer<typeof commandSchema>

/** The target of a bare `$` on a link where every siren hears it. */
export const EVERY_SIREN = 'all'

export function isHeardIn(rings: Ring[], centre: Siren['position']): boolean {
  return overlaps(rings, [circleRing({ centre, radiusKm: AUDIBLE_KM })])
}

/** Which sirens get which order. */
export function selectSirens(
  notice: Notice,
  settings: SirenSettings,
  { earlier, others }: History<Command>,
): Preview<Command> {
  const grave = notice.infos
    .filter((info) => reaches(info, settings.soundThreshold))
    .map((info) => ({ info, rings: ringsOf(info.areas) }))

  const actionFor = ({ address, position }: Siren): Command['action'] | undefined => {
    const last = (earlier.get(String(address)) ?? earlier.get(EVERY_SIREN))?.action
    if (notice.kind === 'all-clear') return last && 'all-clear'
    if (notice.kind === 'cancel' || notice.kind === 'false-alarm') return last && 'stop'
    const covering = grave.filter(({ rings }) => settings.selection === 'all' || isHeardIn(rings, position))
    if (covering.length > 0)
      return covering.every(({ info }) => info.responseTypes.includes('AllClear')) ? 'all-clear' : 'warning'
    return last === 'warning' ? 'stop' : undefined
  }

  const preview: Preview<Command> = { pages: [], facts: [], warnings: [], targets: [] }
  let warningElsewhere: Set<string> | undefined
  for (const siren of settings.sirens) {
    const action = actionFor(siren)
    const target = String(siren.address)
    if (!action) continue
    // Ending one alert must never silence, or sound the all-clear over, another that is still in force.
    if (
      action !== 'warning' &&
      (warningElsewhere ??= new Set(
        others()
          .filter(({ payload }) => payload.action === 'warning')
          .map((other) => other.target),
      )).has(target)
    ) {
      preview.warnings.push({ code: 'siren.heldByOther', params: { name: siren.name } })
      continue
    }
    const seconds = action === 'stop' ? 0 : Math.ceil(settings.soundSeconds / 10) * 10
    preview.targets.push({
      target,
      label: siren.name,
      payload: { action, seconds },
      action: { code: `siren.${action}`, params: { seconds } },
    })
  }
  if (preview.targets.length + preview.warnings.length === 0) {
    preview.facts.push({ code: grave.length === 0 ? 'siren.belowThreshold' : 'siren.noneInArea' })
  }
  return settings.orders === 'signed' ? preview : asBareOrders(preview, settings)
}

/** A bare `$` can only start a siren, and names none. */
function asBareOrders(preview: Preview<Command>, settings: SirenSettings): Preview<Command> {
  const sounded = preview.targets
    .filter(({ payload }) => payload.action === 'warning')
    .map((target) => ({ ...target, action: { code: 'siren.bare' } as const }))
  const warnings = [...preview.warnings]
  if (sounded.length < preview.targets.length) warnings.push({ code: 'siren.onlySounds' })
  const [first] = sounded
  if (!first || isAddressed(settings)) return { ...preview, warnings, targets: sounded }
  const outside = settings.sirens.length - sounded.length
  if (outside > 0) warnings.push({ code: 'siren.allTogether', params: { total: outside } })
  const label = shorten(settings.sirens.map(({ name }) => name).join(', '), 200)
  return { ...preview, warnings, targets: [{ ...first, target: EVERY_SIREN, label }] }
}

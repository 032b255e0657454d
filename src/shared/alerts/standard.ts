import { crossesItself } from '../../protocols/cap/crossing.ts'
import { isBase64, MIME_TYPE, type NamedValue } from '../../protocols/cap/model.ts'
import { normaliseUri } from '../../protocols/cap/uri.ts'
import type { Ring } from '../geometry.ts'
import type { Message } from '../messages/index.ts'
import { MINUTE } from '../time.ts'
import type { Content, DraftArea, DraftInfo } from './content.ts'

type Rule = [isBroken: boolean, code: Message['code'], field: string]

// The composer asks at every key stroke, and a relayed ring can have thousands of points.
const crossing = new WeakMap<Ring, boolean>()

function crosses(ring: Ring): boolean {
  const verdict = crossing.get(ring) ?? crossesItself(ring)
  crossing.set(ring, verdict)
  return verdict
}

/** What would make a draft invalid CAP. We write nothing in which the validator would find an error. */
export function standardProblems(content: Content, now: number): Message[] {
  const { scope, restriction, addresses, incidents, infos, validMinutes } = content
  const hasOpenQuote = (text: string): boolean => text.split('"').length % 2 === 0
  const rules: Rule[] = [
    [scope === 'Restricted' && isBlank(restriction), 'draft.needsRestriction', 'restriction'],
    [scope === 'Private' && isBlank(addresses), 'draft.needsAddresses', 'addresses'],
    [hasOpenQuote(addresses), 'draft.openQuote', 'addresses'],
    [hasOpenQuote(incidents), 'draft.openQuote', 'incidents'],
    ...infos.flatMap((info, index) => within(`infos.${index}`, infoRules(info, now + validMinutes * MINUTE))),
  ]
  return rules.filter(([isBroken]) => isBroken).map(([, code, field]) => ({ code, field }))
}

/** Control characters are written as spaces. */
function isBlank(text: string): boolean {
  return !/[^\s\p{C}]/u.test(text)
}

function within(path: string, rules: Rule[]): Rule[] {
  return rules.map(([isBroken, code, field]) => [isBroken, code, `${path}.${field}`])
}

function infoRules(info: DraftInfo, usualEnd: number): Rule[] {
  const isLate = (instant: number | null): boolean => instant !== null && instant >= (info.expires ?? usualEnd)
  return [
    [isLate(info.effective), 'draft.startsAfterEnd', 'effective'],
    [isLate(info.onset), 'draft.startsAfterEnd', 'onset'],
    [info.web.trim() !== '' && normaliseUri(info.web.trim()) === null, 'draft.badAddress', 'web'],
    ...pairRules('eventCodes', info.eventCodes),
    ...pairRules('parameters', info.parameters),
    ...info.resources.flatMap(({ description, mimeType, uri, derefUri }, index) => {
      const isName = derefUri !== '' && /^[\w./-]*$/.test(uri)
      return within(`resources.${index}`, [
        [isBlank(description), 'draft.needsResourceName', 'description'],
        [!MIME_TYPE.test(mimeType.trim()), 'draft.badMimeType', 'mimeType'],
        [!isName && uri.trim() !== '' && normaliseUri(uri.trim()) === null, 'draft.badAddress', 'uri'],
        [!isBase64(derefUri), 'finding.INVALID_DEREF_URI', 'uri'],
      ])
    }),
    ...info.areas.flatMap((area, index) => within(`areas.${index}`, areaRules(area))),
  ]
}

function areaRules({ polygons, geocodes, altitudeFeet, ceilingFeet }: DraftArea): Rule[] {
  return [
    [polygons.some(crosses), 'finding.INVALID_POLYGON_SELF_INTERSECTION', 'polygons'],
    [ceilingFeet !== null && (altitudeFeet === null || ceilingFeet < altitudeFeet), 'draft.badCeiling', 'ceilingFeet'],
    ...pairRules('geocodes', geocodes),
    ...geocodes.map(({ value }, index): Rule => [isBlank(value), 'draft.needsValue', `geocodes.${index}.value`]),
  ]
}

function pairRules(path: string, pairs: NamedValue[]): Rule[] {
  return pairs.map(({ name }, index) => [isBlank(name), 'draft.needsValueName', `${path}.${index}.name`])
}

import type { Message } from '../messages/index.ts'
import { fold } from '../text.ts'
import type { Content, DraftInfo } from './content.ts'
import { TEXT_FIELDS } from './fills.ts'

const PLACEHOLDER = /\{\{[^{}]*\}\}/
const CLAIM_TO_BE_REAL =
  /\b(no (es|se trata de) (un simulacro|una prueba|un ejercicio)|(not|isn't) an? (drill|test|exercise))\b/

/** What keeps a draft from being sent, judged from its content alone. The composer shows these while the author types. */
export function contentProblems(content: Content, exercise: boolean, now: number): Message[] {
  const problems = content.infos.flatMap((info, index) =>
    infoProblems(info, exercise).map((problem) => ({ ...problem, field: `infos.${index}.${problem.field ?? ''}` })),
  )
  if (content.infos.some(({ expires }) => expires !== null && expires <= now))
    problems.push({ code: 'draft.expired', field: 'validMinutes' })
  if (content.channels.length === 0) problems.push({ code: 'draft.needsChannel', field: 'channels' })
  return problems
}

function infoProblems(info: DraftInfo, exercise: boolean): Message[] {
  const problems: Message[] = []
  if (info.event.trim() === '') problems.push({ code: 'draft.needsEvent', field: 'event' })
  if (info.headline.trim() === '') problems.push({ code: 'draft.needsHeadline', field: 'headline' })
  for (const field of TEXT_FIELDS) {
    const placeholder = PLACEHOLDER.exec(info[field])?.[0]
    if (placeholder) problems.push({ code: 'draft.unfilled', params: { placeholder }, field })
  }
  if (exercise) problems.push(...realityClaims(info))
  info.areas.forEach((area, index) => {
    // Picked areas name themselves. A shape beside them would otherwise go out under their name.
    const isPlaced = area.polygons.length + area.circles.length + area.geocodes.length > 0
    if (area.description.trim() === '' && (isPlaced || area.areaIds.length === 0)) {
      problems.push({ code: isPlaced ? 'draft.needsAreaName' : 'draft.needsArea', field: `areas.${index}` })
    }
  })
  return problems
}

/** Where an exercise's texts say that it is not one. */
export function realityClaims(texts: Record<(typeof TEXT_FIELDS)[number], string>): Message[] {
  return TEXT_FIELDS.flatMap((field): Message[] => {
    const phrase = CLAIM_TO_BE_REAL.exec(fold(texts[field]).replace(/\s+/g, ' '))?.[0]
    return phrase ? [{ code: 'draft.claimsToBeReal', params: { phrase }, field }] : []
  })
}

/** A blank that was mistyped, as in `{hora}`. Whole ones are left to `contentProblems`. */
export function strayBraces({ infos }: Content): Message[] {
  return infos.flatMap((info, index) =>
    TEXT_FIELDS.flatMap((field): Message[] =>
      hasStrayBrace(info[field]) ? [{ code: 'draft.strayBrace', field: `infos.${index}.${field}` }] : [],
    ),
  )
}

export function hasStrayBrace(text: string): boolean {
  return /[{}]/.test(text.replace(new RegExp(PLACEHOLDER, 'g'), ''))
}

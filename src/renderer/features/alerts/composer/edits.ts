import type { Content, DraftArea, DraftInfo } from '../../../../shared/alerts/content.ts'

export type Wording = Pick<DraftInfo, 'event' | 'headline' | 'description' | 'instruction'>

export function editWording(content: Content, index: number, wording: Partial<Wording>): Content {
  return { ...content, infos: content.infos.map((info, at) => (at === index ? { ...info, ...wording } : info)) }
}

/** Changes an info together with its translations, so that two languages never warn of different things. */
function editWithTranslations(
  content: Content,
  index: number,
  change: (info: DraftInfo, isEdited: boolean) => DraftInfo,
): Content {
  const edited = content.infos[index]
  const groundOf = (info: DraftInfo | undefined): string =>
    JSON.stringify(info?.areas.map(({ description, ...ground }) => ground))
  const ground = groundOf(edited)
  const isTranslation = (info: DraftInfo): boolean => info.language !== edited?.language && groundOf(info) === ground
  return {
    ...content,
    infos: content.infos.map((info, at) => (at === index || isTranslation(info) ? change(info, at === index) : info)),
  }
}

export function editFacts(content: Content, index: number, facts: Partial<DraftInfo>): Content {
  return editWithTranslations(content, index, (info) => ({ ...info, ...facts }))
}

/** An area's name follows in the translations only until they are given their own. */
export function editArea(content: Content, index: number, areaIndex: number, change: Partial<DraftArea>): Content {
  const oldName = content.infos[index]?.areas[areaIndex]?.description
  const leads = index === 0
  return editWithTranslations(content, index, (info, isEdited) => ({
    ...info,
    areas: info.areas.map((area, at) => {
      if (at !== areaIndex) return area
      const takesName = isEdited || (leads && area.description === oldName)
      return { ...area, ...change, ...(!takesName && { description: area.description }) }
    }),
  }))
}

/** A template's translation is offered only for a text that is still the template's: an edited one may say the opposite. */
export function addTranslation(
  content: Content,
  index: number,
  language: string,
  template: Record<string, Wording> | undefined,
): Content {
  const original = content.infos[index]
  if (!original) return content
  const translate = (field: keyof Wording): string =>
    template?.[original.language]?.[field] === original[field] ? (template[language]?.[field] ?? '') : ''
  const wording = {
    event: translate('event'),
    headline: translate('headline'),
    description: translate('description'),
    instruction: translate('instruction'),
  }
  return { ...content, infos: [...content.infos, { ...original, ...wording, language }] }
}

export function setValidity(content: Content, validMinutes: number): Content {
  return { ...content, validMinutes, infos: content.infos.map((info) => ({ ...info, expires: null })) }
}

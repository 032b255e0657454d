import { emptyArea, type Content, type DraftArea, type DraftInfo } from '../../../../shared/alerts/content.ts'
import { distinct } from '../../../../shared/text.ts'

export type Wording = Pick<DraftInfo, 'event' | 'headline' | 'description' | 'instruction'>

/** For what each language has for itself. */
export function editOwn(content: Content, index: number, own: Partial<DraftInfo>): Content {
  return { ...content, infos: content.infos.map((info, at) => (at === index ? { ...info, ...own } : info)) }
}

/** Changes an info together with its translations, so that two languages never warn of different things. */
function editWithTranslations(
  content: Content,
  index: number,
  change: (info: DraftInfo, isEdited: boolean) => DraftInfo,
): Content {
  const versions = versionsOf(content, index)
  return {
    ...content,
    infos: content.infos.map((info, at) => (versions.includes(info) ? change(info, at === index) : info)),
  }
}

/** An info and its translations, which are known by sharing its area. */
export function versionsOf({ infos }: Content, index: number): DraftInfo[] {
  const groundOf = (info: DraftInfo | undefined): string =>
    JSON.stringify(info?.areas.map(({ description, ...ground }) => ground))
  const ground = groundOf(infos[index])
  return infos.filter(
    (info, at) => at === index || (info.language !== infos[index]?.language && groundOf(info) === ground),
  )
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
  // A second copy of an embedded file would only slow the alert down.
  const resources = original.resources.filter(({ derefUri }) => derefUri === '')
  return { ...content, infos: [...content.infos, { ...original, ...wording, language, resources }] }
}

export function setValidity(content: Content, validMinutes: number): Content {
  return { ...content, validMinutes, infos: content.infos.map((info) => ({ ...info, expires: null })) }
}

export function editAreas(content: Content, index: number, change: (areas: DraftArea[]) => DraftArea[]): Content {
  return editWithTranslations(content, index, (info) => ({ ...info, areas: change(info.areas) }))
}

/** A saved area added to the one being edited. Adding it twice changes nothing. */
export function joined(area: DraftArea, added: DraftArea): DraftArea {
  const once = <Item>(...items: Item[]): Item[] => [
    ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
  ]
  return {
    description: area.description.includes(added.description)
      ? area.description
      : [area.description, added.description].filter(Boolean).join(', '),
    areaIds: distinct([...area.areaIds, ...added.areaIds]),
    polygons: once(...area.polygons, ...added.polygons),
    circles: once(...area.circles, ...added.circles),
    geocodes: once(...area.geocodes, ...added.geocodes),
    altitudeFeet: area.altitudeFeet ?? added.altitudeFeet,
    ceilingFeet: area.ceilingFeet ?? added.ceilingFeet,
  }
}

/** The same warning for another area or audience, whose instructions may differ. */
export function addBlock(content: Content, index: number): Content {
  const original = content.infos[index]
  return original
    ? { ...content, infos: [...content.infos, { ...original, resources: [], areas: [emptyArea()] }] }
    : content
}

export function setFill(content: Content, name: string, value: string): Content {
  return {
    ...content,
    fills: [...(content.fills ?? []).filter((fill) => fill.name !== name), { name, value }].slice(-100),
  }
}

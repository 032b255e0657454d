import { z } from 'zod'
import { realityClaims } from '../../../shared/alerts/checks.ts'
import { templateFieldsSchema, type TemplateFields } from '../../../shared/alerts/templates.ts'
import type { Seen } from '../../../shared/fields.ts'
import { LANGUAGES } from '../../../shared/messages/catalogue.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Author } from '../../platform/journal/entry.ts'
import { readResource } from '../../platform/paths.ts'
import type { Platform } from '../../platform/platform.ts'
import { Register, type Registered } from '../../platform/register.ts'

export type Template = Registered<TemplateFields>

const { hazards, exerciseNotice } = z
  .object({
    hazards: z.array(templateFieldsSchema.omit({ exercise: true, enabled: true }).extend({ id: z.string() })),
    exerciseNotice: z.record(z.enum(LANGUAGES), z.string()),
  })
  .parse(readResource('templates.json'))

export const HAZARD_IDS = hazards.map(({ id }) => id)

const twinOf = (id: string): string => `${id}.exercise`

/** Each hazard ships twice, so that rewording a drill can never change a real warning. */
const SHIPPED = hazards.flatMap((hazard) => {
  const texts = structuredClone(hazard.texts)
  for (const language of LANGUAGES)
    texts[language].description = `${exerciseNotice[language]} ${texts[language].description}`
  return [
    { ...hazard, exercise: false, enabled: true },
    { ...hazard, id: twinOf(hazard.id), texts, exercise: true, enabled: true },
  ]
})

export class Templates {
  readonly #platform: Platform
  readonly #register: Register<TemplateFields>

  constructor(platform: Platform) {
    this.#platform = platform
    this.#register = new Register<TemplateFields>(
      platform.store,
      { table: 'alert_templates', entryType: 'template.saved', topic: 'templates' },
      () => SHIPPED,
    )
  }

  list(exercise: boolean): Template[] {
    return this.#register.all().filter((template) => template.exercise === exercise)
  }

  /** Among those in use. In an exercise, a shipped hazard's id stands for its exercise template. */
  find(id: string, exercise: boolean): Template | undefined {
    return this.list(exercise).find((template) => template.enabled && [id, twinOf(id)].includes(template.id))
  }

  save(seen: Seen, fields: TemplateFields, author: Author): string {
    if (seen && this.#register.get(seen.id).exercise !== fields.exercise) throw new Refusal('input.invalid')
    for (const language of fields.exercise ? LANGUAGES : []) {
      const [claim] = realityClaims(fields.texts[language])
      if (claim) throw new Refusal(claim.code, claim.params, `texts.${language}.${claim.field ?? ''}`)
    }
    return this.#register.save(this.#platform, seen, fields, author)
  }
}

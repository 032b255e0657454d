import { z } from 'zod'
import { apiRouter } from '../../../src/main/api/router.ts'
import type { Services } from '../../../src/main/api/services.ts'

/** Every schema at any depth of what a call takes, or of a device's settings, by its path. */
export function fieldsOf(services: Services) {
  const procedures = apiRouter(services, {})._def.procedures as unknown as Record<
    string,
    { _def: { inputs: unknown[] } }
  >
  const found = new Map<z.ZodType, string>()
  const visit = (part: unknown, path: string): void => {
    if (Array.isArray(part)) for (const each of part) visit(each, path)
    if (!(part instanceof z.ZodType) || found.has(part)) return
    found.set(part, path)
    const { shape = {}, ...inner } = part.def as unknown as { shape?: object }
    for (const [key, field] of Object.entries(shape)) visit(field, `${path}.${key}`)
    for (const [key, each] of Object.entries(inner)) if (key !== 'checks') visit(each, path)
  }
  for (const [path, { _def }] of Object.entries(procedures)) visit(_def.inputs, path)
  for (const { name, settingsSchema } of services.equipment.channels) visit(settingsSchema, name)
  return found
}

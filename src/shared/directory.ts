import { z } from 'zod'
import { areaIdField } from './areas.ts'
import { phoneField, recordIdField } from './fields.ts'

const line = z.string().trim().max(200)

export const institutionFieldsSchema = z.object({ name: line.min(1), phone: phoneField, enabled: z.boolean() })
export type InstitutionFields = z.infer<typeof institutionFieldsSchema>

export const contactFieldsSchema = z
  .object({
    name: line.min(1),
    post: line,
    institutionId: recordIdField.nullable(),
    phone: phoneField,
    radio: line,
    // The pattern is slow on a long text, so it is not tried on one.
    email: z
      .string()
      .trim()
      .max(200, { abort: true })
      .regex(/^([^\s@]+@[^\s@]+\.[^\s@]+)?$/, 'input.email'),
    /** Null for a national contact. */
    areaId: areaIdField.nullable(),
    enabled: z.boolean(),
  })
  .refine(({ phone, radio, email }) => phone !== '' || radio !== '' || email !== '', {
    error: 'contact.needsMeans',
    path: ['phone'],
  })
export type ContactFields = z.infer<typeof contactFieldsSchema>

export const documentFieldsSchema = z.object({
  title: line.min(1),
  description: z.string().trim().max(2000),
  areaId: areaIdField.nullable(),
  enabled: z.boolean(),
})

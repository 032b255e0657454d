import { z } from 'zod'
import { idField, nameField } from './fields.ts'
import { hostField, portField, responsibleField } from './outputs.ts'

export const bridgeFieldsSchema = z.object({
  id: idField.optional(),
  name: nameField,
  host: hostField,
  /** Any port that it keeps open besides its data ports, such as its web console's. */
  probePort: portField,
  probeSeconds: z.int().min(1).max(3600),
  responsible: responsibleField,
  enabled: z.boolean(),
})
export type BridgeFields = z.infer<typeof bridgeFieldsSchema>
export type Bridge = BridgeFields & { id: string }

export const equipmentSettingsSchema = z.object({
  alarmDelaySeconds: z.int().min(1).max(600).default(5),
  captureDays: z.int().min(1).max(3650).default(30),
})
export type EquipmentSettings = z.infer<typeof equipmentSettingsSchema>

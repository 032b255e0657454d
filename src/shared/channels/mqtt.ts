import { z } from 'zod'
import { hostField, portField } from '../outputs.ts'

export const WIS2_TOPIC = 'wis2box/cap/publication'

export const mqttSettingsSchema = z.object({
  host: hostField,
  port: portField,
  tls: z.boolean(),
  userName: z.string().trim().max(200),
  password: z.string().max(200),
  topic: z
    .string()
    .trim()
    .regex(/^[^\s#+$\p{C}][^#+\p{C}]{0,250}$/u, 'mqtt.topic'),
  /** Of the dataset at the WIS2 node. */
  metadataId: z.string().trim().min(1).max(250),
})
export type MqttSettings = z.infer<typeof mqttSettingsSchema>

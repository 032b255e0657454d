import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const mqttTexts = {
  'channel.mqtt': ['WIS2 (MQTT)', 'WIS2 (MQTT)'],
  'channel.mqtt.short': ['WIS2', 'WIS2'],
  'mqtt.tls': ['Conexión cifrada (TLS)', 'Encrypted (TLS)'],
  'mqtt.topicLabel': ['Tema', 'Topic'],
  'mqtt.metadataId': ['Identificador del conjunto de datos', "The dataset's identifier"],
} as const satisfies Catalogue

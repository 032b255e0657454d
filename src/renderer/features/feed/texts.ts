import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const feedTexts = {
  'channel.feed': ['Canal web', 'Web feed'],
  'channel.feed.short': ['Web', 'Feed'],
  'feed.slugLabel': ['Nombre en la dirección', 'Name in the address'],
  'feed.pageLabel': ['Una página pública por alerta', 'A public page for each alert'],
  'feed.geojsonLabel': ['GeoJSON de las alertas vigentes', 'GeoJSON of the live alerts'],
  'feed.listenLabel': ['Servir en un puerto propio', 'Serve on a port of its own'],
  'feed.listenHint': [
    'Por él solo se ve este canal, nunca la consola. Con la dirección 0.0.0.0 se abre a toda la red.',
    'It shows this feed alone, never the console. The address 0.0.0.0 opens it to the whole network.',
  ],
  'feed.publicUrlLabel': ['Dirección pública (opcional)', 'Public address (optional)'],
  'feed.publicUrlHint': [
    'Solo si los lectores llegan a la estación a través de otro servidor.',
    'Only if readers reach the station through another server.',
  ],
} as const satisfies Catalogue

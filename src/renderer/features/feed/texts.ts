import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const feedTexts = {
  'channel.feed': ['Canal web', 'Web feed'],
  'channel.feed.short': ['Web', 'Feed'],
  'feed.slugLabel': ['Nombre en la dirección', 'Name in the address'],
  'feed.publicUrlLabel': ['Dirección pública (opcional)', 'Public address (optional)'],
  'feed.publicUrlHint': [
    'Solo si los lectores llegan a la estación a través de otro servidor.',
    'Only if readers reach the station through another server.',
  ],
} as const satisfies Catalogue

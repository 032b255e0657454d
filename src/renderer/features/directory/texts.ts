import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const directoryTexts = {
  'directory.contacts': ['Contactos', 'Contacts'],
  'directory.institutions': ['Instituciones', 'Institutions'],
  'directory.library': ['Biblioteca', 'Library'],
  'directory.newContact': ['Nuevo contacto', 'New contact'],
  'directory.newInstitution': ['Nueva institución', 'New institution'],
  'directory.newDocument': ['Nuevo documento', 'New document'],
  'directory.importContacts': ['Importar contactos', 'Import contacts'],
  'directory.noContacts': [
    'No hay contactos. El jefe de operaciones los añade o los importa de una hoja de cálculo.',
    'There are no contacts. The operations chief adds them, or imports them from a spreadsheet.',
  ],
  'directory.noInstitutions': [
    'No hay instituciones. El jefe de operaciones las añade.',
    'There are no institutions. The operations chief adds them.',
  ],
  'directory.noDocuments': [
    'No hay documentos. El jefe de operaciones añade planes y protocolos; se buscan también por su contenido.',
    'There are no documents. The operations chief adds plans and protocols; they are also found by what they say.',
  ],
  'directory.active': ['Activo', 'Active'],
  'directory.inactive': ['Anulado', 'Disabled'],
  'directory.atHand': ['Contactos de la zona', 'Contacts for the area'],
  'directory.findContact': ['Buscar un contacto', 'Find a contact'],
  'directory.download': ['Descargar', 'Download'],
  'directory.added': ['Añadido', 'Added'],
  'directory.fileHint': [
    'Hasta 100 MB. Se busca dentro de PDF, Word, Excel, PowerPoint, OpenDocument y texto; no en los escaneados.',
    'Up to 100 MB. PDF, Word, Excel, PowerPoint, OpenDocument and text are searched inside; scans are not.',
  ],
} as const satisfies Catalogue

import type { Catalogue } from './catalogue.ts'

export const sourceMessages = {
  'source.folder': ['Escriba la ruta completa de la carpeta.', "Write the folder's whole path."],
  'source.noFolder': [
    'La carpeta no existe o no se puede leer desde la estación.',
    'The folder does not exist or cannot be read from the station.',
  ],
  'source.lockedFile': [
    'No se puede leer {{name}}. Se volverá a intentar.',
    '{{name}} cannot be read. It will be tried again.',
  ],
  'source.largeFile': [
    '{{name}} supera los {{megabytes}} MB de una alerta CAP, y no se lee.',
    '{{name}} exceeds the {{megabytes}} MB of a CAP alert, and is not read.',
  ],
  'source.template': ['La dirección debe contener {z}, {x} e {y}.', 'The address must hold {z}, {x} and {y}.'],
  'source.tooOften': ['Un mapa se renueva como mucho cada 15 minutos.', 'A map is renewed every 15 minutes at most.'],
  'source.off': ['Active la fuente y póngale una dirección.', 'Switch the source on and give it an address.'],
  'source.notFeed': [
    'La respuesta no es un canal RSS, Atom o EDXL, ni una alerta CAP.',
    'The answer is not an RSS, Atom or EDXL feed, nor a CAP alert.',
  ],
  'source.linksPending': [
    'El canal responde, pero faltan {{total}} de sus alertas. Se volverá a intentar.',
    'The feed answers, but {{total}} of its alerts are still missing. They will be tried again.',
  ],
  'source.barren': [
    'Entradas del canal sin alerta legible ni enlace: {{total}}.',
    'Entries of the feed with no readable alert and no link: {{total}}.',
  ],
  'source.notImage': [
    'El servidor no devolvió ninguna imagen del país. Revise la dirección y el nombre de la capa.',
    "The server returned no picture of the country. Check the address and the layer's name.",
  ],
  'hazards.notEarthquakes': [
    'No es una lista de sismos en GeoJSON del USGS, texto FDSN ni QuakeML, o está incompleta.',
    'It is not a list of earthquakes as USGS GeoJSON, FDSN text or QuakeML, or it is cut short.',
  ],
  'hazards.notGdacs': [
    'No es el canal RSS de GDACS, o está incompleto.',
    "It is not GDACS's RSS feed, or it is cut short.",
  ],
  'hazards.skipped': [
    'Eventos omitidos por no tener hora o posición: {{total}}.',
    'Events left out for want of a time or a position: {{total}}.',
  ],
  'inbox.onlyLinks': [
    'El archivo no contiene alertas, como mucho enlaces. Añada su dirección en Fuentes.',
    'The file holds no alerts, only links if anything. Add its address under Sources.',
  ],
  'inbox.ended': [
    'La agencia ya sustituyó o canceló este mensaje. Vea el más reciente.',
    'The agency has replaced or cancelled this message. See the latest.',
  ],
  'inbox.untrusted': [
    'Su fuente solo admite alertas firmadas con una clave conocida, y esta no lo está.',
    'Its source takes only alerts signed with a known key, and this one is not.',
  ],
} as const satisfies Catalogue

import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const sourceTexts = {
  'source.add': ['Añadir fuente', 'Add source'],
  'source.enabled': ['Activa', 'On'],
  'source.address': ['Dirección', 'Address'],
  'source.path': ['Carpeta', 'Folder'],
  'source.wmsLayers': ['Nombre de la capa', "The layer's name"],
  'source.minutes': ['Consultar cada (minutos)', 'Ask every (minutes)'],
  'source.isNational': ['Es una agencia de este país', 'It is an agency of this country'],
  'source.isNational.hint': [
    'Sus alertas sin polígono también dan alarma.',
    'Its alerts that have no shape raise an alarm too.',
  ],
  'source.onlyTrusted': ['Exigir una firma de confianza', 'Expect a trusted signature'],
  'source.onlyTrusted.hint': [
    'Lo demás llega igual, marcado como dudoso.',
    'Anything else still arrives, marked doubtful.',
  ],
  'source.visit': ['Consultar', 'Ask now'],
  'source.load': ['Cargar archivo', 'Load file'],
  'source.fileOnly': ['Por archivo', 'From a file'],
  'source.working': ['Leyendo… Puede seguir trabajando.', 'Reading… You can go on working.'],
  'source.answered': ['{{name}} responde y se pudo leer.', '{{name}} answers and could be read.'],
  'source.loaded': ['Elementos cargados en {{name}}: {{total}}.', 'Items loaded into {{name}}: {{total}}.'],
  'source.loadedOff': [
    'La fuente está desactivada, así que no se ve en el mapa. Para verla sin red, actívela con la dirección vacía.',
    'The source is off, so the map does not show it. To see it with no network, switch it on with its address empty.',
  ],

  'source.kind.cap-feed': ['Canal de alertas CAP', 'Feed of CAP alerts'],
  'source.kind.cap-folder': ['Carpeta de alertas CAP', 'Folder of CAP alerts'],
  'source.kind.earthquakes': ['Capa de sismos', 'Earthquake layer'],
  'source.kind.gdacs': ['Capa de eventos GDACS', 'GDACS event layer'],
  'source.kind.zones': ['Capa de zonas de riesgo', 'Risk zone layer'],
  'source.kind.wms': ['Mapa WMS', 'WMS map'],
  'source.kind.xyz': ['Mapa de teselas XYZ', 'XYZ tile map'],
  'source.hint.cap-feed': ['RSS, Atom o EDXL.', 'RSS, Atom or EDXL.'],
  'source.hint.cap-folder': [
    'En el equipo de la estación. Sus archivos no se mueven ni se borran.',
    "On the station's computer. Its files are neither moved nor deleted.",
  ],
  'source.hint.earthquakes': [
    'GeoJSON del USGS, texto FDSN o QuakeML. Déjela vacía para cargar solo archivos.',
    'USGS GeoJSON, FDSN text or QuakeML. Leave it empty to load files only.',
  ],
  'source.hint.gdacs': [
    'El RSS de GDACS. Déjela vacía para cargar solo archivos.',
    "GDACS's RSS. Leave it empty to load files only.",
  ],
  'source.hint.zones': [
    'Déjela vacía y use «Cargar archivo»: GeoJSON, KML, KMZ o shapefile en ZIP.',
    'Leave it empty and use "Load file": GeoJSON, KML, KMZ or a zipped shapefile.',
  ],
  'source.hint.wms': ['La del servicio, que debe ofrecer EPSG:3857.', "The service's own, which must offer EPSG:3857."],
  'source.hint.xyz': ['Con {z}, {x} e {y}.', 'With {z}, {x} and {y}.'],
  'source.kind.ndbc': ['Boya DART del NDBC', 'NDBC DART buoy'],
  'source.hint.ndbc': [
    'La dirección de su archivo .dart. Después elija esta fuente en la boya, en Tsunami.',
    'The address of its .dart file. Then choose this source for the buoy, under Tsunami.',
  ],
} as const satisfies Catalogue

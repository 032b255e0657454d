import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const areaTexts = {
  'areas.title': ['Zonas', 'Areas'],
  'areas.new': ['Nueva zona', 'New area'],
  'areas.import': ['Importar límites o población', 'Import boundaries or population'],
  'areas.level': ['Nivel', 'Level'],
  'areas.parent': ['Zona superior', 'Parent'],
  'areas.noParent': ['Ninguna', 'None'],
  'areas.code': ['Código', 'Code'],
  'areas.scheme': ['Sistema de códigos', 'Code scheme'],
  'areas.schemeHint': ['Quién los asigna. Ejemplo: INEC', 'Who assigns them. Example: INEC'],
  'areas.typeForMore': ['Hay más: escriba parte del nombre.', 'There are more: type part of the name.'],
  'areas.noneInJurisdiction': ['Ninguna zona de su jurisdicción coincide.', 'No area of your jurisdiction matches.'],
  'areas.aliases': ['Otros nombres', 'Other names'],
  'areas.population': ['Población', 'Population'],
  'basemap.title': ['Mapa base', 'Base map'],
  'basemap.bundled': [
    'Se usa el mapa incluido: costas, provincias y poblaciones.',
    'The bundled map is in use: coasts, provinces and towns.',
  ],
  'basemap.current': [
    'Se usa {{name}}, con niveles de acercamiento de {{minZoom}} a {{maxZoom}}.',
    '{{name}} is in use, with zoom levels {{minZoom}} to {{maxZoom}}.',
  ],
  'basemap.hint': [
    'Un archivo PMTiles o MBTiles, de imágenes o vectorial, de hasta 8 GB. Se guarda en la estación y no necesita internet.',
    'A PMTiles or MBTiles file, raster or vector, of up to 8 GB. It is kept at the station and needs no internet.',
  ],
  'basemap.import': ['Importar mapa base', 'Import base map'],
  'basemap.remove': ['Volver al mapa incluido', 'Return to the bundled map'],
} as const satisfies Catalogue

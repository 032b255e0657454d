import type { Catalogue } from './catalogue.ts'

export const importMessages = {
  'file.empty': ['El archivo está vacío.', 'The file is empty.'],
  'file.tooLarge': ['El archivo supera el límite de {{megabytes}} MB.', 'The file exceeds the {{megabytes}} MB limit.'],
  'file.expandsTooFar': [
    'Descomprimido, el archivo supera el límite de {{megabytes}} MB.',
    'Unpacked, the file exceeds the {{megabytes}} MB limit.',
  ],
  'file.damagedZip': ['El archivo comprimido está dañado o cortado.', 'The compressed file is damaged or cut short.'],
  'file.gone': [
    'La estación ya no tiene ese archivo. Ábralo de nuevo.',
    'The station no longer has that file. Open it again.',
  ],
  'file.tooDemanding': [
    'Leer el archivo pide demasiada memoria o tiempo. Divídalo en partes.',
    'Reading the file takes too much memory or time. Split it into parts.',
  ],
  'import.cancelled': ['Se canceló. No se importó nada.', 'Cancelled. Nothing was imported.'],
  'import.interrupted': [
    'La importación se interrumpió y terminará sola al reiniciar la estación. Si el disco está lleno, libere espacio.',
    'The import was interrupted and will finish by itself when the station restarts. If the disk is full, free some space.',
  ],

  'table.notTable': ['El archivo no es una tabla CSV ni XLSX.', 'The file is not a CSV or XLSX table.'],
  'table.oldExcel': [
    'Es un archivo de Excel antiguo o con contraseña. Guárdelo como XLSX o CSV, sin contraseña.',
    'It is an old or password-protected Excel file. Save it as XLSX or CSV, with no password.',
  ],
  'table.openQuote': [
    'Unas comillas quedan sin cerrar: el archivo está cortado o mal escrito, hacia la fila {{row}}.',
    'A quote is never closed: the file is cut short or miswritten, near row {{row}}.',
  ],
  'table.tooManyRows': [
    'El archivo supera el límite de {{limit}} filas.',
    'The file exceeds the limit of {{limit}} rows.',
  ],
  'table.noRows': ['El archivo no tiene filas de datos.', 'The file has no data rows.'],
  'table.noSuchColumn': [
    'No hay ninguna columna «{{column}}». Hay: {{columns}}.',
    'There is no column "{{column}}". There are: {{columns}}.',
  ],
  'table.noSuchField': [
    'No hay ningún campo «{{field}}». Hay: {{fields}}.',
    'There is no field "{{field}}". There are: {{fields}}.',
  ],
  'table.missingField': [
    'No se reconoce la columna de «{{field}}». Indique cuál es entre: {{columns}}.',
    'The column for "{{field}}" was not recognised. Say which it is, among: {{columns}}.',
  ],
  'table.monthFirst': [
    'La fecha «{{value}}» de la fila {{row}} lleva el mes primero, así que las demás son dudosas. Guarde las fechas como día/mes/año o año-mes-día.',
    'The date "{{value}}" in row {{row}} has the month first, so the others are in doubt. Save the dates as day/month/year or year-month-day.',
  ],
  'table.assumedDayFirst': [
    'Fechas como «{{value}}» se leyeron con el día primero.',
    'Dates such as "{{value}}" were read day first.',
  ],
  'table.otherSheets': ['Solo se leyó la hoja «{{sheet}}».', 'Only the sheet "{{sheet}}" was read.'],
  'table.encoding': [
    'El archivo no es UTF-8; se leyó como Windows-1252. Revise las tildes.',
    'The file is not UTF-8; it was read as Windows-1252. Check the accents.',
  ],
  'table.extraCells': [
    'La fila tiene más celdas que el encabezado; puede faltar un par de comillas.',
    'The row has more cells than the header; a pair of quotes may be missing.',
  ],
  'row.missing': ['Falta «{{column}}».', '"{{column}}" is missing.'],
  'row.badValue': [
    '«{{value}}» no es un valor válido para «{{column}}».',
    '"{{value}}" is not a valid value for "{{column}}".',
  ],
  'row.badChoice': [
    '«{{value}}» no vale para «{{column}}». Use: {{choices}}.',
    '"{{value}}" is not valid for "{{column}}". Use: {{choices}}.',
  ],
  'row.badDate': [
    '«{{value}}» no es una fecha que exista, con el día o el año primero.',
    '"{{value}}" is not a date that exists, with the day or the year first.',
  ],
  'row.unknownType': [
    'El tipo «{{value}}» no está en el catálogo. Añádalo y repita la importación.',
    'The type "{{value}}" is not in the catalogue. Add it and repeat the import.',
  ],
  'row.unknownEvent': [
    'No existe el evento «{{value}}»; queda en «{{name}}».',
    'There is no event "{{value}}"; it goes under "{{name}}".',
  ],
  'row.unknownArea': ['No se conoce la zona «{{value}}».', 'The area "{{value}}" is not known.'],
  'row.ambiguousArea': [
    '«{{value}}» puede ser: {{names}}. Añada una columna con la zona superior.',
    '"{{value}}" may be: {{names}}. Add a column with the parent area.',
  ],
  'row.areaTakenAsTop': [
    'Varias zonas se llaman «{{value}}»; se tomó la de nivel {{level}}.',
    'Several areas are called "{{value}}"; the one at the level {{level}} was taken.',
  ],
  'row.areaKeptHigher': [
    'No se identifica «{{value}}»; queda en {{name}}.',
    '"{{value}}" was not identified; it is kept at {{name}}.',
  ],
  'row.codeDisagrees': [
    'El código {{code}} es de {{name}}, pero el nombre dice otra cosa; se siguió el nombre.',
    'Code {{code}} belongs to {{name}}, but the name says otherwise; the name was followed.',
  ],
  'row.repeated': [
    'Repite la fila {{row}} y no se importa dos veces.',
    'It repeats row {{row}} and is not imported twice.',
  ],

  'boundaries.unreadable': [
    'El archivo no es GeoJSON, TopoJSON, KML ni un shapefile comprimido, o está dañado.',
    'The file is not GeoJSON, TopoJSON, KML or a zipped shapefile, or it is damaged.',
  ],
  'boundaries.severalLayers': [
    'El archivo tiene varias capas ({{names}}). Importe una por archivo.',
    'The file has several layers ({{names}}). Import one per file.',
  ],
  'boundaries.missingPart': [
    'Al shapefile le falta su archivo {{part}}. Comprima juntos el .shp, el .dbf y el .prj.',
    'The shapefile lacks its {{part}} file. Zip the .shp, the .dbf and the .prj together.',
  ],
  'boundaries.unknownProjection': [
    'No se conoce la proyección «{{name}}». Indique su código EPSG.',
    'The projection "{{name}}" is not known. Give its EPSG code.',
  ],
  'boundaries.notDegrees': [
    'Las coordenadas no son grados y el archivo no dice su proyección. Indique su código EPSG.',
    'The coordinates are not degrees and the file does not name its projection. Give its EPSG code.',
  ],
  'boundaries.notPolygon': ['No tiene un polígono válido.', 'It has no valid polygon.'],
  'boundaries.needsLevel': [
    'No se deduce el nivel de estas zonas. Indíquelo: {{levels}}, u otro nuevo.',
    'The level of these areas cannot be worked out. Give it: {{levels}}, or a new one.',
  ],
  'boundaries.otherLevel': [
    'Los nombres son del nivel «{{found}}», no «{{given}}», y se importan como tales.',
    'The names are those of level "{{found}}", not "{{given}}", and are imported as such.',
  ],
  'boundaries.matchedLoosely': ['«{{value}}» se tomó por {{name}}.', '"{{value}}" was taken to be {{name}}.'],
  'boundaries.newArea': [
    '«{{value}}» es una zona nueva, dentro de {{name}}.',
    '"{{value}}" is a new area, inside {{name}}.',
  ],
  'boundaries.noParent': [
    '«{{value}}» no cae en ninguna zona conocida y queda sin zona superior.',
    '"{{value}}" lies in no known area and is left with no parent.',
  ],
  'boundaries.joined': [
    'Es otra parte de la zona de la fila {{row}}, y se une a ella.',
    'It is another part of the area in row {{row}}, and is joined to it.',
  ],
  'basemap.unreadable': [
    'El archivo no es un mapa PMTiles ni MBTiles con teselas PNG, JPEG, WebP o vectoriales, o está cortado.',
    'The file is not a PMTiles or MBTiles map with PNG, JPEG, WebP or vector tiles, or it is cut short.',
  ],
} as const satisfies Catalogue

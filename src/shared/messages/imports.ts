import type { Catalogue } from './catalogue.ts'

export const importMessages = {
  'file.empty': ['El archivo está vacío.', 'The file is empty.'],
  'file.notPlain': ['Es una carpeta o un dispositivo, no un archivo.', 'It is a folder or a device, not a file.'],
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
  'table.tooManyColumns': [
    'El archivo supera el límite de {{limit}} columnas.',
    'The file exceeds the limit of {{limit}} columns.',
  ],
  'table.tooManyCells': [
    'La tabla abarca más de {{millions}} millones de celdas. Borre los valores sueltos que haya lejos de los datos.',
    'The table spans more than {{millions}} million cells. Delete any stray values far from the data.',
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
  'table.noSuchSheet': [
    'No hay ninguna hoja «{{sheet}}». Hay: {{sheets}}.',
    'There is no sheet "{{sheet}}". There are: {{sheets}}.',
  ],
  'table.unreadColumns': ['No se leyeron estas columnas: {{columns}}.', 'These columns were not read: {{columns}}.'],
  'table.moreWarnings': [
    'Hay {{total}} avisos más, que no se muestran.',
    'There are {{total}} more warnings, which are not shown.',
  ],
  'table.undated': [
    'Filas sin fecha: {{total}}. No saldrán en los informes de un período; si son de un mismo día, indique la fecha.',
    'Rows with no date: {{total}}. They will not appear in reports for a period; if they are of one day, give the date.',
  ],
  'table.datedByEvent': [
    'Las filas sin fecha llevan la del inicio de «{{name}}», y sus cifras valen como evaluadas ahora.',
    'Rows with no date take that of the start of "{{name}}", and their figures count as assessed now.',
  ],
  'table.updateOrSeparate': [
    'Ya se importó una tabla de esta zona ({{code}}, fecha: {{date}}). Indique si esta la actualiza o si es otro desastre.',
    'A table for this area was imported before ({{code}}, date: {{date}}). Say whether this one updates it or is a separate disaster (--earlier update or separate).',
  ],
  'table.leftover': [
    'Las cifras anteriores de «{{value}}» no vienen en esta tabla y siguen contando. Si ese lugar cambió de nombre, póngalas a cero en {{code}}.',
    'The earlier figures for "{{value}}" are not in this table and still count. If that place has a new name, set them to zero in {{code}}.',
  ],
  'row.renamed': [
    'Trae las mismas cifras que antes traía «{{value}}», y se tomó por ese lugar.',
    'It has the figures that "{{value}}" had before, and was taken to be that place.',
  ],
  'row.keptWhereItWas': [
    'Ya se importó, sin esta zona, como {{code}}. Corrija allí su zona.',
    'It was imported before, without this area, as {{code}}. Correct its area there.',
  ],
  'row.samePlaceOtherDate': [
    'Este lugar ya salió con otra fecha, y se suma. Si son cortes de un mismo desastre, lea esa columna como fecha de evaluación.',
    'This place has appeared with another date, and is added. If these are cut-offs of one disaster, read that column as the date assessed.',
  ],
  'row.anotherTable': [
    'En la fila {{row}} empieza otra tabla, con otras columnas. Impórtela en un archivo aparte.',
    'Another table, with other columns, begins at row {{row}}. Import it from a file of its own.',
  ],
  'row.notRecord': ['Parece una nota, no un registro.', 'It looks like a note, not a record.'],
  'row.cellLeftOut': [
    'No se entiende «{{value}}» en «{{column}}»; esa cifra queda sin reportar y el resto de la fila se importa.',
    '"{{value}}" in "{{column}}" was not understood; that figure is left unreported and the rest of the row is imported.',
  ],
  'table.assumedThousands': [
    'En «{{column}}», cifras como «{{value}}» se leyeron como miles.',
    'In "{{column}}", figures such as "{{value}}" were read as thousands.',
  ],
  'table.foreignCodes': [
    'Los códigos de «{{column}}», como {{code}}, no son de ningún sistema conocido aquí, aunque se parezcan; se siguieron los nombres.',
    'The codes in "{{column}}", such as {{code}}, belong to no scheme known here, however alike; the names were followed.',
  ],
  'table.noFigures': [
    'No se reconoce ninguna columna de cifras, como fallecidos o heridos. Indique cuál es entre: {{columns}}.',
    'No column of figures, such as dead or injured, was recognised. Say which it is, among: {{columns}}.',
  ],
  'table.notDesInventar': [
    'El archivo no trae las fichas de una exportación de DesInventar, o está cortado.',
    'The file does not hold the cards of a DesInventar export, or it is cut short.',
  ],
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
  'row.areaNearSpelling': ['«{{value}}» se tomó por {{name}}.', '"{{value}}" was taken to be {{name}}.'],
  'row.unplaced': [
    'No se identifica «{{value}}»; queda sin ubicar y cuenta en el total nacional.',
    '"{{value}}" was not identified; it is left unplaced and counts in the national total.',
  ],
  'row.noPlace': ['No dice su zona; queda en {{name}}.', 'It names no area; it is kept at {{name}}.'],
  'row.noPlaceAtAll': [
    'No dice su zona; queda sin ubicar y cuenta en el total nacional.',
    'It names no area; it is left unplaced and counts in the national total.',
  ],
  'row.total': [
    '«{{value}}» es una suma de otras filas y no se importa.',
    '"{{value}}" is a sum of other rows and is not imported.',
  ],
  'row.unlabelledTotal': [
    'Es la suma de filas anteriores; no se importa.',
    'It is the sum of rows before it; it is not imported.',
  ],
  'row.impossibleDate': [
    'La fecha «{{value}}» es imposible; la fila queda fechada solo en {{kept}}.',
    'The date "{{value}}" is impossible; the row is dated only to {{kept}}.',
  ],
  'row.unusableDate': [
    'La fecha «{{value}}» de «{{column}}» es imposible o ilegible; queda sin fecha.',
    'The date "{{value}}" in "{{column}}" is impossible or unreadable; it is left undated.',
  ],
  'row.swappedDate': [
    '«{{value}}» en «{{column}}» parece llevar cambiados el día y el mes; se guardó como viene.',
    '"{{value}}" in "{{column}}" seems to have its day and month swapped; it was kept as written.',
  ],
  'row.typeKeptAsOther': [
    'El tipo «{{value}}» no está en el catálogo; queda como «{{name}}».',
    'The type "{{value}}" is not in the catalogue; it is kept as "{{name}}".',
  ],
  'row.fraction': [
    '«{{column}}» trae una fracción, {{value}}; se guardó como viene.',
    '"{{column}}" holds a fraction, {{value}}; it was kept as written.',
  ],
  'row.addedToNamesake': [
    'Coincide con la fila {{row}} en lugar, fecha y fuente; se cuenta aparte y se suma.',
    'It has the place, date and source of row {{row}}; it is counted apart and added.',
  ],
  'row.secondSource': [
    'Es otra fuente para lo mismo que la fila {{row}}; se guarda a su lado y no se suma.',
    'It is another source for the same thing as row {{row}}; it is kept beside it and not added.',
  ],
  'row.reassesses': [
    'Ya había otra evaluación de esto ({{column}}: {{value}}); vale la más reciente y no se suman. Si es otro desastre, indique su fecha.',
    'This was assessed before ({{column}}: {{value}}); the newer stands and they are not added. If it is another disaster, give its date.',
  ],
  'row.areaTotal': [
    'Se tomó como el total de {{name}}, que ya incluye las filas de sus lugares.',
    'It was taken as the total of {{name}}, which already includes the rows of its places.',
  ],
  'row.namesLeftBehind': [
    'La nueva cifra de «{{column}}» es menor que sus fichas de personas, que quedan en la evaluación anterior.',
    'The new figure for "{{column}}" is below its people\'s records, which stay with the earlier assessment.',
  ],
  'row.incidentLeftOut': [
    'Pertenece a {{code}}, que está anulado o es ficticio, y no cuenta en los informes.',
    'It belongs to {{code}}, which is disabled or false, and does not count in reports.',
  ],
  'row.linkNotPosition': [
    '«{{column}}» no trae coordenadas; queda sin posición.',
    '"{{column}}" holds no coordinates; it is left with no position.',
  ],
  'row.unnamed': ['No tiene nombre; se llamará «{{name}}».', 'It has no name; it will be called "{{name}}".'],
  'row.namesake': [
    'Tiene el nombre y el lugar de la fila {{row}}; se importa como otro albergue.',
    'It has the name and place of row {{row}}; it is imported as another shelter.',
  ],
  'row.breakdownTooLarge': [
    'El desglose suma {{sorted}}, más que el total de {{people}}; se guardó solo el total.',
    'The breakdown adds up to {{sorted}}, more than the total of {{people}}; only the total was kept.',
  ],
  'row.closedBeforeOpened': [
    'El cierre es anterior a la apertura; queda cerrado, sin fecha de cierre.',
    'The closing is before the opening; it is left closed, with no closing date.',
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

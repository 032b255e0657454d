import type { Catalogue } from '../../../shared/messages/catalogue.ts'

export const importTexts = {
  'imports.open': ['Importar', 'Import'],
  'imports.choose': ['Elegir archivo', 'Choose file'],
  'imports.tableHint': [
    'CSV o XLSX, hasta 100 MB y 300 000 filas. Nada se guarda hasta que usted lo confirme.',
    'CSV or XLSX, up to 100 MB and 300,000 rows. Nothing is saved until you confirm.',
  ],
  'imports.areasHint': [
    'GeoJSON, TopoJSON, KML, shapefile comprimido, CSV o XLSX, hasta 200 MB. Nada se guarda hasta que usted lo confirme.',
    'GeoJSON, TopoJSON, KML, zipped shapefile, CSV or XLSX, up to 200 MB. Nothing is saved until you confirm.',
  ],
  'imports.damageHint': [
    'CSV o XLSX con una columna por afectación, o una exportación de DesInventar. Nada se guarda hasta que usted lo confirme.',
    'CSV or XLSX with one column per kind of damage, or a DesInventar export. Nothing is saved until you confirm.',
  ],
  'imports.sheltersHint': [
    'CSV, XLSX o puntos GeoJSON. Nada se guarda hasta que usted lo confirme.',
    'CSV, XLSX or GeoJSON points. Nothing is saved until you confirm.',
  ],
  'imports.sheet': ['Hoja', 'Sheet'],
  'imports.usualType': ['Tipo de incidente, si el archivo no lo dice', 'Type of incident, if the file does not say'],
  'imports.usualDate': ['Fecha, si el archivo no la dice', 'Date, if the file does not say'],
  'imports.earlier': ['Si hay una tabla anterior', 'If there is an earlier table'],
  'imports.earlier.ask': ['Preguntar', 'Ask'],
  'imports.earlier.update': ['La actualiza', 'This updates it'],
  'imports.earlier.separate': ['Es otro desastre: se suma', 'Another disaster: add it'],
  'imports.allFields': ['Ver todos los campos', 'Show every field'],
  'imports.totals': ['Totales del archivo.', "The file's totals."],
  'imports.reading': ['Leyendo el archivo…', 'Reading the file…'],
  'imports.saving': ['Guardando {{applied}} de {{total}}…', 'Saving {{applied}} of {{total}}…'],
  'imports.columns': ['Columnas', 'Columns'],
  'imports.noColumn': ['(ninguna)', '(none)'],
  'imports.levelAuto': ['Según los nombres', 'From the names'],
  'imports.epsg': ['Código EPSG, si el archivo no lo dice', 'EPSG code, if the file does not say'],
  'imports.sample': ['Primeras filas', 'First rows'],
  'imports.summary': [
    'Leídas: {{read}}. Por importar: {{imported}}. Ya estaban: {{unchanged}}. Rechazadas: {{rejected}}.',
    'Read: {{read}}. To import: {{imported}}. Already there: {{unchanged}}. Rejected: {{rejected}}.',
  ],
  'imports.done': [
    'Importadas: {{imported}}. Ya estaban: {{unchanged}}. Rechazadas: {{rejected}}.',
    'Imported: {{imported}}. Already there: {{unchanged}}. Rejected: {{rejected}}.',
  ],
  'imports.run': ['Importar {{total}}', 'Import {{total}}'],
  'imports.remarks': ['Filas rechazadas y avisos', 'Rejected rows and warnings'],
  'imports.row': ['Fila', 'Row'],
  'imports.rejected': ['Rechazada', 'Rejected'],
  'imports.warning': ['Aviso', 'Warning'],
} as const satisfies Catalogue

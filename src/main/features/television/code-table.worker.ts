import { readFile } from 'node:fs/promises'
import { readTable, titles, type Table } from '../../platform/tables/table.ts'
import { answer } from '../../platform/worker.ts'

const FIELDS = {
  geocode: titles('geocode, geocodigo, cap geocode, geocodigo cap, dpa, codigo dpa, codigo inec, pcode'),
  code: [
    ...titles('codigo ewbs, ewbs code, ewbs, codigo de area, area code, codigo, code, cod, hex'),
    /^(cod(igo)?|code) .*(hex|dec)/,
    /^decimal$/,
  ],
  name: titles('nombre, name, canton, municipio, distrito, area, zona, lugar, place'),
  parent: titles('padre, parent, provincia, departamento, province, superior'),
}

await answer(async (path: string): Promise<Table> => readTable(await readFile(path), FIELDS, { mapping: {} }))

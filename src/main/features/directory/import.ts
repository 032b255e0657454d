import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import { contactFieldsSchema, institutionFieldsSchema, type ContactFields } from '../../../shared/directory.ts'
import type { ImportOptions } from '../../../shared/imports.ts'
import { foldWords } from '../../../shared/text.ts'
import { ImportPlan, type ImportContext } from '../../platform/tables/importer.ts'
import { readTable, type FieldTitles, type Table } from '../../platform/tables/table.ts'
import { AREA_TITLES, areaOfRow, Areas } from '../areas/index.ts'
import { directoryRegisters, type ContactChange } from './directory.ts'

const FIELDS: FieldTitles = {
  name: ['nombre', 'nombre completo', 'nombres', 'nombres y apellidos', 'contacto', 'name', 'full name', 'contact'],
  post: ['cargo', 'puesto', 'post', 'position', 'title', 'role'],
  institution: ['institucion', 'organizacion', 'entidad', 'institution', 'organisation', 'organization', 'agency'],
  phone: ['telefono', 'telefonos', 'celular', 'movil', 'tel', 'telephone', 'phone', 'mobile'],
  radio: ['radio', 'indicativo', 'ssi', 'call sign'],
  email: ['correo', 'correo electronico', 'e mail', 'email', 'mail'],
  ...AREA_TITLES,
  enabled: ['estado', 'state', 'activo', 'active'],
}

export function readContactTable(bytes: Uint8Array, options: ImportOptions): Promise<Table> {
  return readTable(bytes, FIELDS, options)
}

/** A contact is known by name, institution and area. A known one takes the file's values for the columns it has. */
export function planContacts(table: Table, { store, jurisdiction }: ImportContext): ImportPlan<ContactChange> {
  const plan = new ImportPlan<ContactChange>(table)
  plan.require('name')
  plan.require('phone', 'radio', 'email')
  const areas = new Areas(store)
  const { contacts, institutions } = directoryRegisters(store)
  const institutionIds = new Map(institutions.all().map(({ id, name }) => [foldWords(name), id]))
  const keyOf = ({ name, institutionId, areaId }: Pick<ContactFields, 'name' | 'institutionId' | 'areaId'>): string =>
    JSON.stringify([foldWords(name), institutionId, areaId])
  const known = Map.groupBy(contacts.all(), keyOf)
  const rowsOf = new Map<string, number>()

  plan.eachRow((cells) => {
    const areaId = areaOfRow(cells, areas)?.id ?? (table.mapping.area ? null : jurisdiction)
    areas.assertWithin(areaId, jurisdiction)
    const institutionName = cells.text('institution')
    const isNew = institutionName !== '' && !institutionIds.has(foldWords(institutionName))
    const institution = isNew
      ? {
          id: uuid(),
          fields: cells.checked(institutionFieldsSchema, { name: institutionName, phone: '', enabled: true }),
        }
      : undefined
    const identity = {
      name: cells.required('name'),
      institutionId: institution?.id ?? institutionIds.get(foldWords(institutionName)) ?? null,
      areaId,
    }
    // Namesakes are different people: the one with this row's telephone is meant, or else the first not yet matched.
    const namesakes = known.get(keyOf(identity)) ?? []
    const stored = namesakes.find(({ phone }) => phone === cells.text('phone')) ?? namesakes[0]
    const value = (field: 'post' | 'phone' | 'radio' | 'email'): string =>
      table.mapping[field] ? cells.text(field) : (stored?.[field] ?? '')
    const state = cells.choice('enabled', {
      on: ['activo', 'activa', 'active', 'si', 'yes', 'true', '1'],
      off: ['anulado', 'inactivo', 'disabled', 'inactive', 'no', 'false', '0'],
    })
    const enabled = state === null ? (stored?.enabled ?? true) : state === 'on'
    const fields = cells.checked(contactFieldsSchema, {
      ...identity,
      post: value('post'),
      phone: value('phone'),
      radio: value('radio'),
      email: value('email'),
      enabled,
    })

    const whole = JSON.stringify([
      keyOf(identity),
      ...['post', 'phone', 'radio', 'email'].map((field) => cells.text(field)),
    ])
    const earlier = rowsOf.get(whole)
    if (earlier !== undefined) {
      cells.warnings.push({ code: 'row.repeated', params: { row: earlier } })
      return 'unchanged'
    }
    rowsOf.set(whole, cells.row)
    if (stored) namesakes.splice(namesakes.indexOf(stored), 1)
    if (institution) institutionIds.set(foldWords(institutionName), institution.id)
    return stored && isDeepStrictEqual(contactFieldsSchema.parse(stored), fields)
      ? 'unchanged'
      : { id: stored?.id ?? uuid(), fields, ...(institution && { institution }) }
  })
  return plan
}

import { isDeepStrictEqual } from 'node:util'
import { v7 as uuid } from 'uuid'
import type { ImportOptions } from '../../../shared/imports.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { listFieldsSchema, radioFieldsSchema, type ListFields, type RadioFields } from '../../../shared/radio.ts'
import { foldWords } from '../../../shared/text.ts'
import { ImportPlan, type Cells, type ImportContext } from '../../platform/tables/importer.ts'
import { readTable, type FieldTitles, type Table } from '../../platform/tables/table.ts'
import { AREA_TITLES, areaOfRow, Areas } from '../areas/index.ts'
import { assertUnique, fleetRegisters, type FleetChange } from './fleet.ts'

const FIELDS: FieldTitles = {
  // Not a bare "ID" or "Número", which is as often a count of the rows.
  ssi: [
    'ssi',
    'issi',
    'itsi',
    'n ssi',
    'no ssi',
    'n issi',
    'no issi',
    'numero ssi',
    'numero issi',
    'ssi del radio',
    'id tetra',
    'tetra id',
    'id radio',
    'radio id',
    'numero de radio',
  ],
  name: ['alias', 'nombre', 'indicativo', 'nombre del radio', 'name', 'radio name', 'call sign', 'callsign', 'radio'],
  mailbox: ['buzon', 'correo', 'correo electronico', 'e mail', 'email', 'mail', 'mailbox'],
  posts: ['puestos', 'puesto', 'cargos', 'cargo', 'posts', 'post'],
  lists: ['listas', 'lista', 'listas de envio', 'grupos', 'grupo', 'lists', 'list', 'groups', 'group'],
  ...AREA_TITLES,
  enabled: ['estado', 'state', 'activo', 'active', 'en uso', 'in use'],
}

export function readRadioTable(bytes: Uint8Array, options: ImportOptions): Promise<Table> {
  return readTable(bytes, FIELDS, options)
}

/** A radio is known by its SSI, and takes the file's values for the columns it has. It joins the posts and lists named, and leaves none. */
export function planRadios(table: Table, { store }: ImportContext): ImportPlan<FleetChange> {
  const plan = new ImportPlan<FleetChange>(table)
  plan.require('ssi')
  const areas = new Areas(store)
  const registers = fleetRegisters(store)
  const radios = new Map<number, RadioFields & { id: string }>(
    registers.radios.all().map((radio) => [radio.ssi, radio]),
  )
  const lists: (ListFields & { id: string })[] = structuredClone(registers.lists.all())
  const changedLists = new Set<(typeof lists)[number]>()
  const rowOf = new Map<number, number>()

  function listsNamed(cells: Cells, field: 'posts' | 'lists'): typeof lists {
    const kind = field === 'posts' ? 'post' : 'list'
    const known = (name: string): (typeof lists)[number] | undefined =>
      lists.find((list) => (list.kind === 'post') === (kind === 'post') && foldWords(list.name) === foldWords(name))
    const names = cells
      .text(field)
      .split(/[;|\n]/)
      .flatMap((name) => (known(name) ? name : name.split(',')))
    return [...Map.groupBy(names.filter(foldWords), foldWords).values()].map(([name = '']) => {
      const fields = { kind, name, mailbox: '', ssi: null, radioIds: [], postIds: [], enabled: true }
      const parsed = listFieldsSchema.safeParse(fields)
      if (!parsed.success) throw cells.bad(field)
      return known(name) ?? { ...parsed.data, id: uuid() }
    })
  }

  plan.eachRow((cells) => {
    if (cells.isTotal(['ssi', 'name'])) return 'skipped'
    cells.required('ssi')
    const ssi = cells.parsed('ssi', readSsi) ?? 0
    const stored = radios.get(ssi)
    const earlier = rowOf.get(ssi)
    if (!stored && table.mapping.name) cells.required('name')
    // A file with a row per radio and post leaves the other cells empty, or repeats them.
    const keepsMailbox = !table.mapping.mailbox || (earlier !== undefined && cells.text('mailbox') === '')
    const state = cells.choice('enabled', {
      on: ['operativo', 'en uso', 'activo', 'activa', 'active', 'si', 'yes', 'true', '1'],
      off: [
        'inoperativo',
        'fuera de servicio',
        'anulado',
        'inactivo',
        'baja',
        'disabled',
        'inactive',
        'no',
        'false',
        '0',
      ],
    })
    const radio = cells.checked(radioFieldsSchema, {
      ssi,
      name: cells.text('name') || (stored?.name ?? `SSI ${ssi}`),
      mailbox: keepsMailbox ? (stored?.mailbox ?? '') : (cells.parsed('mailbox', String) ?? ''),
      areaId: areaOfRow(cells, areas)?.id ?? stored?.areaId ?? null,
      enabled: state === null ? (stored?.enabled ?? true) : state === 'on',
    })
    const isSame = stored !== undefined && isDeepStrictEqual(radioFieldsSchema.parse(stored), radio)
    if (earlier !== undefined && !isSame) throw new Refusal('fleet.ssiRepeated', { ssi, row: earlier })
    const id = stored?.id ?? uuid()
    assertUnique({ ...radio, id }, [...radios.values(), ...lists])
    const joined = [...listsNamed(cells, 'posts'), ...listsNamed(cells, 'lists')].filter(
      ({ radioIds }) => !radioIds.includes(id),
    )

    radios.set(ssi, { ...radio, id })
    rowOf.set(ssi, earlier ?? cells.row)
    for (const list of joined) {
      list.radioIds.push(id)
      if (!lists.includes(list)) lists.push(list)
      changedLists.add(list)
    }
    if (!isSame) return { id, radio }
    return joined.length > 0 ? 'merged' : 'unchanged'
  })
  for (const { id, kind, name, mailbox, ssi, radioIds, postIds, enabled } of changedLists)
    plan.changes.push({ id, list: { kind, name, mailbox, ssi, radioIds, postIds, enabled } })
  return plan
}

/** As a spreadsheet may show it: with thousands marked, with a zero decimal, or as a full identity. */
function readSsi(text: string): number | undefined {
  const digits = /^\d{1,3}([., \u00a0\u202f]\d{3})+$/.test(text)
    ? text.replace(/\D/g, '')
    : text.replace(/[.,]00?$/, '')
  if (!/^\d+$/.test(digits)) return undefined
  return Number(digits.length >= 15 && digits.length <= 17 ? digits.slice(-8) : digits)
}

import { hash } from 'node:crypto'
import type { Position } from '../../src/protocols/cap/model.ts'
import type { Area } from '../../src/shared/areas.ts'
import { OPEN_STATES } from '../../src/shared/incidents/lifecycle.ts'
import { PRIORITIES } from '../../src/shared/incidents/records.ts'
import { formatLocalTime } from '../../src/shared/local-time.ts'
import { DAY } from '../../src/shared/time.ts'

export const OPEN = 20_000
export const WORDS =
  'agua río casa calle vivienda familia lodo árbol puente escuela lluvia vecinos muro cables techo quebrada camino heridos evacuación barrio mercado talud humo corriente'.split(
    ' ',
  )

/** Seeded. The first choices of every list are the commonest, as a few places and types are in a real emergency. */
export function inventor(areas: Area[], typeIds: string[]) {
  let drawn = 0
  const share = () => hash('sha1', String(drawn++), 'buffer').readUInt32BE() / 2 ** 32
  const oneOf = <Item>(items: readonly Item[]) => items[Math.floor(share() ** 2 * items.length)] as Item
  const places = areas.filter(({ parentId, centre }) => parentId !== null && centre !== null)
  const call = () => {
    const { id: areaId, centre, fullName } = oneOf(places)
    const position =
      share() < 0.7 ? (centre?.map((degrees) => Number((degrees + (share() - 0.5) / 10).toFixed(5))) as Position) : null
    return {
      areaId,
      fullName,
      position,
      typeId: oneOf(typeIds),
      priority: oneOf(PRIORITIES.toReversed()),
      phone: `09${Math.floor(1e7 + share() * 9e7)}`,
      address: `Calle ${Math.floor(share() * 300)}, ${oneOf(WORDS)}`,
      description: Array.from({ length: 12 }, () => oneOf(WORDS)).join(' '),
    }
  }
  return { share, oneOf, call }
}

/** Closed incidents over ten years, then the open ones, all from the last ten days. */
export function history(
  total: number,
  { share, oneOf, call }: ReturnType<typeof inventor>,
  typeName: (id: string) => string,
) {
  const rows = Array.from({ length: total }, (_, index) => {
    const daysAgo = index < total - OPEN ? 10 + 3650 * (1 - index / (total - OPEN)) : (10 * (total - index)) / OPEN
    const state = daysAgo > 10 ? (share() < 0.05 ? 'false' : 'closed') : oneOf(OPEN_STATES)
    const { typeId, fullName, position, priority, phone, address, description } = call()
    const when = formatLocalTime(Date.now() - Math.round(daysAgo * DAY), 'America/Guayaquil')
    return [
      typeName(typeId),
      when,
      fullName,
      state,
      priority,
      position?.[1],
      position?.[0],
      phone,
      address,
      description,
    ].join(';')
  })
  return ['Type;Date;Area;State;Priority;Lat;Lon;Phone;Address;Description', ...rows].join('\n')
}

/** As DesInventar writes it: each row is an incident of the last ten years, in no order, with five figures. */
export function damageTable(first: number, total: number, { share, call }: ReturnType<typeof inventor>) {
  let dead = 0
  const rows = Array.from({ length: total }, (_, index) => {
    const { typeId, fullName, address } = call()
    const day = new Date(Date.now() - (1 + share() * 3650) * DAY).toISOString().slice(0, 10)
    const figures = [3, 20, 500, 40, 90].map((most) => Math.floor(share() ** 3 * most))
    dead += figures[0] ?? 0
    return [first + index, typeId, ...fullName.split(' / '), day, address, ...figures].join(';')
  })
  const header = 'Serial;Evento;Provincia;Cantón;Fecha;Lugar;Muertos;Heridos;Afectados;Viviendas destruidas;Evacuados'
  return { text: [header, ...rows].join('\n'), dead }
}

import type { Position } from '../../../protocols/cap/model.ts'
import { peopleIn, type CensusFields, type ShelterFields, type StayFields } from '../../../shared/shelters/records.ts'
import type { EntryType } from '../../platform/journal/journal.ts'
import type { Store } from '../../platform/store/store.ts'
import { claimCode } from '../../platform/unique-code.ts'
import type { Corrected } from '../audit/index.ts'

// The subject of each of these is the shelter's id.

export const shelterSaved: EntryType<ShelterFields & { code: string; areaPath: string; point: Position | null }> = {
  type: 'shelter.saved',
  version: 1,
  apply(store, { code, areaPath, point, ...fields }, { subject }) {
    const cut = code.lastIndexOf('-') + 1
    const [lon = null, lat = null] = point ?? []
    store.run(
      `INSERT INTO shelters VALUES (@subject, @code, @stem, @number, 1, @enabled, @areaPath, @capacity, @lon, @lat, @fields)
       ON CONFLICT (id) DO UPDATE SET revision = revision + 1, enabled = @enabled, area_path = @areaPath,
         capacity = @capacity, lon = @lon, lat = @lat, fields = @fields`,
      {
        subject,
        // One that is there already keeps its own.
        code: store.get('SELECT 1 FROM shelters WHERE id = ?', subject)
          ? subject
          : claimCode(store, 'shelters', subject, code),
        areaPath,
        lon,
        lat,
        stem: code.slice(0, cut),
        number: Number(code.slice(cut)),
        enabled: Number(fields.enabled),
        capacity: fields.capacity,
        fields: JSON.stringify(fields),
      },
    )
  },
}

export const shelterOpened: EntryType<{ id: string; exercise: boolean; fields: StayFields }> = {
  type: 'shelter.opened',
  version: 1,
  apply(store, { id, exercise, fields }, { subject, at, actor }) {
    const isTwin =
      fields.closedAt === null &&
      store.run(
        'INSERT INTO shelter_stay_twins SELECT ?, id FROM shelter_stays WHERE shelter_id = ? AND exercise = ? AND is_open = 1 ORDER BY rowid LIMIT 1',
        id,
        subject,
        Number(exercise),
      ) > 0
    if (isTwin) return
    store.run(
      'INSERT INTO shelter_stays VALUES (?, ?, ?, ?, 1, 1, ?, ?, ?)',
      id,
      subject,
      Number(exercise),
      Number(fields.closedAt === null),
      at,
      actor,
      JSON.stringify(fields),
    )
  },
}

export const shelterClosed: EntryType<{ id: string; fields: StayFields }> = {
  type: 'shelter.closed',
  version: 1,
  apply: (store, stay) => rewriteStay(store, stay, true),
}

export const shelterCounted: EntryType<{ id: string; stayId: string; fields: CensusFields }> = {
  type: 'shelter.counted',
  version: 1,
  apply: (store, { id, stayId, fields }, { at, actor }) =>
    store.run(
      'INSERT INTO shelter_censuses VALUES (?, ?, ?, ?, 1, 1, ?, ?, ?)',
      id,
      standingStay(store, stayId),
      fields.at,
      peopleIn(fields),
      at,
      actor,
      JSON.stringify(fields),
    ),
}

type Edit = { stay: { id: string; fields: StayFields } } | { census: { id: string; fields: CensusFields } }

export const shelterCorrected: EntryType<Corrected & Edit & { enabled: boolean }> = {
  type: 'shelter.corrected',
  version: 1,
  apply(store, body) {
    if ('stay' in body) {
      rewriteStay(store, body.stay, body.enabled)
      return
    }
    const { id, fields } = body.census
    store.run(
      'UPDATE shelter_censuses SET enabled = ?, revision = revision + 1, at = ?, people = ?, fields = ? WHERE id = ?',
      Number(body.enabled),
      fields.at,
      peopleIn(fields),
      JSON.stringify(fields),
      id,
    )
  },
}

function rewriteStay(store: Store, { id, fields }: { id: string; fields: StayFields }, enabled: boolean): void {
  store.run(
    'UPDATE shelter_stays SET enabled = ?, is_open = ?, revision = revision + 1, fields = ? WHERE id = ?',
    Number(enabled),
    Number(enabled && fields.closedAt === null),
    JSON.stringify(fields),
    standingStay(store, id),
  )
}

/** Two stations that open one shelter unaware of each other have opened it once. */
export function standingStay(store: Store, id: string): string {
  return store.get<{ id: string }>('SELECT stay_id AS id FROM shelter_stay_twins WHERE id = ?', id)?.id ?? id
}

import { loadAreaImport } from '../../../src/main/features/areas/index.ts'
import { damageTypes, loadDamageImport } from '../../../src/main/features/damage/index.ts'
import { loadContactImport } from '../../../src/main/features/directory/index.ts'
import { loadIncidentImport } from '../../../src/main/features/incidents/index.ts'
import { loadRadioImport } from '../../../src/main/features/radio/index.ts'
import { loadShelterImport } from '../../../src/main/features/shelters/index.ts'
import type { Store } from '../../../src/main/platform/store/store.ts'
import type { ImportContext, ImportPlan } from '../../../src/main/platform/tables/importer.ts'
import type { ImportOptions } from '../../../src/shared/imports.ts'
import { isRefusal, type Target, type Targets } from './target.ts'

/** Each kind of table, from its bytes to the changes that it would make. */
export async function importTargets(store: Store): Promise<Targets> {
  const options = { mapping: {} }
  const planned = <Table>(
    sample: string,
    read: (bytes: Uint8Array, options: ImportOptions) => Promise<Table>,
    plan: (table: Table, context: ImportContext) => ImportPlan<unknown>,
  ): Target => ({
    samples: [sample],
    read: async (bytes) =>
      plan(await read(bytes, options), { store, options, jurisdiction: null, now: Date.UTC(2026, 11, 20) }).changes[0],
    refuses: isRefusal,
    cost: 60,
  })
  const { readAreaTable, planAreas } = await loadAreaImport()
  const { readIncidentTable, planIncidents } = await loadIncidentImport()
  const { readContactTable, planContacts } = await loadContactImport()
  const { readRadioTable, planRadios } = await loadRadioImport()
  const { readShelterTable, planShelters } = await loadShelterImport()
  const { readDamageTable, planDamage } = await loadDamageImport()
  const types = damageTypes(store).all()
  return {
    'tables of areas': planned(
      'name,parent,level,aliases,population\nTarqui,Manta,parroquia,Centro; Playa,1.200\n',
      readAreaTable,
      planAreas,
    ),
    'tables of incidents': planned(
      'type,date,time,area,latitude,longitude,altitude,phone\nInundación,25/02/2024,14:05,Manabí / Manta,-0.95,-80.72,12 m,05 555 0000\n',
      readIncidentTable,
      planIncidents,
    ),
    'tables of contacts': planned(
      'name,institution,phone,email,area\nSala,COE,05 555 0000,sala@coe.example,Manabí\n',
      readContactTable,
      planContacts,
    ),
    'tables of radios': planned(
      'ssi,name,mailbox,lists,enabled\n101,Móvil,a@radio.example,Uno; Dos,sí\n',
      readRadioTable,
      planRadios,
    ),
    'tables of shelters': planned(
      'name,area,position,capacity,people,Mujeres 0-4,fecha de apertura\nEscuela,Manabí / Manta,-0.95 -80.72,100,20,3,2024-02-25\n',
      readShelterTable,
      planShelters,
    ),
    'tables of damage': planned(
      'Serial,Evento,Fecha,Provincia,Cantón,Muertos,Heridos,Pérdidas USD\n1,Inundación,2024/02/00,Manabí,Manta,2,sí,"$ 1.200,50"\n',
      (bytes) => readDamageTable(bytes, options, types),
      planDamage,
    ),
  }
}

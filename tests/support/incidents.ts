import { v7 as uuid } from 'uuid'
import type { ImportKind, ImportOptions } from '../../src/shared/imports.ts'
import type { IncidentState } from '../../src/shared/incidents/lifecycle.ts'
import type { IncidentFields, IncidentFilter, ItemFields } from '../../src/shared/incidents/records.ts'
import type { UploadPurpose } from '../../src/shared/uploads.ts'
import type { Client } from './client.ts'

export const APANECA = 'SV-D0102'
export const SANTA_TECLA = 'SV-D0511'

/** One grey pixel. */
export const PNG = Buffer.from(
  '89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a49444154789c636800000082008177cd72b60000000049454e44ae426082',
  'hex',
)

/** By default, a landslide in Apaneca with no coordinates. */
export function call(fields: Partial<IncidentFields> = {}) {
  const usual: IncidentFields = {
    eventId: 'daily',
    informantName: '',
    phone: '(503)2521-0000',
    areaId: APANECA,
    address: 'Senda 3, Casa #14.',
    landmark: '',
    position: null,
    altitude: null,
    typeId: 'landslide',
    occurredAt: Date.now(),
    description: '',
    firstAction: '',
    priority: 'medium',
    reference: '',
  }
  return { ...usual, ...fields, id: uuid() }
}

export function register(client: Client, fields?: Partial<IncidentFields>) {
  return client.incidents.register.mutate(call(fields))
}

export function stepTo(state: Exclude<IncidentState, 'entered'>, at = Date.now()): ItemFields {
  if (state === 'unanswered' || state === 'false') return { kind: 'validation', at, state, means: 'radio', note: '' }
  if (state === 'closed' || state === 'observed') return { kind: 'review', at, state, observations: 'Falta el censo' }
  return {
    kind: 'follow-up',
    at,
    state,
    coordinator: 'Guardia',
    action: 'Sale una unidad',
    minutes: 20,
    institutionIds: [],
  }
}

export async function move(client: Client, incidentId: string, ...states: Exclude<IncidentState, 'entered'>[]) {
  for (const state of states) {
    const seenState = (await client.incidents.view.query({ id: incidentId })).state
    await client.incidents.addItem.mutate({ ...stepTo(state), incidentId, seenState })
  }
}

export async function addresses(client: Client, filter: Partial<IncidentFilter> = {}) {
  return (await client.incidents.page.query({ exercise: false, ...filter })).rows.map(({ address }) => address)
}

/** A signed-in person's calls, and the routes that carry files. */
export function withFiles(client: Client, url: () => string, cookie: string) {
  const request = (path: string, init?: RequestInit) =>
    fetch(url() + path, { ...init, headers: { ...(init?.headers as object), cookie } })
  const upload = async (purpose: UploadPurpose, content: string | Uint8Array, name = 'archivo') => {
    const response = await request(`/uploads/${purpose}?name=${encodeURIComponent(name)}`, {
      method: 'POST',
      body: Buffer.from(content),
    })
    if (!response.ok) throw new Error(await response.text())
    return ((await response.json()) as { uploadId: string }).uploadId
  }
  const staged = async (kind: ImportKind, content: string | Uint8Array, options: Partial<ImportOptions> = {}) => ({
    kind,
    options,
    uploadId: await upload(kind === 'areas' ? 'boundaries' : 'table', content),
  })
  return {
    client,
    request,
    upload,
    preview: async (...file: Parameters<typeof staged>) => client.imports.preview.mutate(await staged(...file)),
    importFile: async (...file: Parameters<typeof staged>) => client.imports.run.mutate(await staged(...file)),
  }
}

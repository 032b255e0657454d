import { describe, expect, it } from 'vitest'
import { emptyInfo, type Content } from '../../../../shared/alerts/content.ts'
import { createDraftStore, type DraftPorts } from './draft-store.ts'
import { addTranslation, editArea, editFacts } from './edits.ts'

const content: Content = {
  source: '',
  scope: 'Public',
  restriction: '',
  addresses: '',
  note: '',
  incidents: '',
  validMinutes: 60,
  channels: [],
  infos: [emptyInfo('es')],
}

describe('a draft that saves itself', () => {
  function world() {
    const station = { revision: 1, content, isUp: true }
    let shelved: Parameters<DraftPorts['shelf']['write']>[0]
    const ports: DraftPorts = {
      async save(version) {
        await new Promise(setImmediate)
        if (!station.isUp || version.revision !== station.revision) throw new Error(station.isUp ? 'stale' : 'down')
        station.content = version.content
        return ++station.revision
      },
      load: () => Promise.resolve(station),
      explain: (error) => [{ code: String(error).includes('stale') ? 'draft.staleRevision' : 'station.unreachable' }],
      shelf: { read: () => shelved, write: (version) => (shelved = version) },
    }
    return {
      station,
      open: () => createDraftStore({ revision: station.revision, content: station.content }, ports),
      shelved: () => shelved,
    }
  }
  const noted = (note: string) => (current: Content) => ({ ...current, note })

  it('also saves what is typed during a save', async () => {
    const { station, open, shelved } = world()
    const { edit, flush } = open().getState()
    edit(noted('uno'))
    const saving = flush()
    await Promise.resolve()
    edit(noted('dos'))
    expect([await saving, station.content.note, shelved()]).toEqual([true, 'dos', undefined])
  })

  it('keeps what was typed through a lost connection and a reload', async () => {
    const { station, open } = world()
    station.isUp = false
    const before = open().getState()
    before.edit(noted('sin red'))
    expect(await before.flush()).toBe(false)
    station.isUp = true
    expect([await open().getState().flush(), station.content.note]).toEqual([true, 'sin red'])
  })

  it.each([
    ['mine', 'aquí'],
    ['theirs', 'allá'],
  ] as const)("overwrites another window's change only when told: %s", async (keep, note) => {
    const { station, open } = world()
    const store = open()
    Object.assign(station, { revision: 5, content: noted('allá')(content) })
    store.getState().edit(noted('aquí'))
    await store.getState().flush()
    expect([store.getState().problems, station.content.note]).toEqual([[{ code: 'draft.staleRevision' }], 'allá'])
    await store.getState().resolve(keep)
    expect([station.content.note, store.getState().content.note]).toEqual([note, note])
  })
})

it('keeps translations on the same ground and severity, and leaves other warnings alone', () => {
  const bilingual = addTranslation(content, 0, 'en', undefined)
  const mixed = { ...bilingual, infos: [...bilingual.infos, emptyInfo('es')] }
  const edited = editFacts(editArea(mixed, 0, 0, { areaIds: ['EC-M'], description: 'Costa' }), 0, {
    severity: 'Extreme',
  })
  const renamed = editArea(edited, 1, 0, { description: 'Coast' })
  expect(renamed.infos.map(({ severity, areas }) => [severity, areas[0]?.areaIds, areas[0]?.description])).toEqual([
    ['Extreme', ['EC-M'], 'Costa'],
    ['Extreme', ['EC-M'], 'Coast'],
    ['Moderate', [], ''],
  ])
})

it("offers a template's translation only for the texts that are still the template's", () => {
  const es = { event: 'Tsunami', headline: 'Evacúe', description: '', instruction: '' }
  const edited = { ...content, infos: [{ ...emptyInfo('es'), ...es, headline: 'No evacúe' }] }
  const { infos } = addTranslation(edited, 0, 'en', { es, en: { ...es, headline: 'Evacuate' } })
  expect(infos[1]).toMatchObject({ event: 'Tsunami', headline: '' })
})

import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { numberIn } from '../../src/shared/reports/document.ts'
import { dataPath, has } from '../support/needs.ts'
import { figuresIn, reportOf, rowsIn } from '../support/relief.ts'
import { runningStation } from '../support/station.ts'

// Every expected figure is from SOURCES.md, which was summed with other tools.

async function stationOf(country: 'EC' | 'SV') {
  const station = await runningStation({ country, wired: false })
  const { importFile } = station.filer()
  const { store } = station.services().platform
  return {
    store,
    load: (name: string, kind: 'damage' | 'shelters' = 'damage') =>
      importFile(kind, readFileSync(dataPath('incidents', name))),
    toll: () =>
      Object.fromEntries(
        Object.entries(figuresIn(reportOf(store, 'damage', { level: 'executive' }))).map(([label, cell]) => [
          label,
          numberIn(cell),
        ]),
      ),
    dead: (areaId: string) => figuresIn(reportOf(store, 'damage', { areaId })).Dead,
  }
}

const withCode = (remarks: { reason: { code: string } }[], code: string) =>
  remarks.filter(({ reason }) => reason.code === code)

describe.runIf(has('data'))('real tables', { timeout: 120_000 }, () => {
  const [TOWNS, DEPARTMENTS] = ['slv_2001-01-13_personas_municipio.csv', 'slv_2001-01-13_personas_departamento.csv']

  it('gives the toll of January 2001, and the same once its departmental table is imported too', async () => {
    const { load, toll, dead } = await stationOf('SV')
    expect(await load(TOWNS)).toMatchObject({
      read: 228,
      imported: 228,
      totals: { dead: 944, injured: 5565, affected: 1_364_163 },
    })
    expect([toll(), dead('SV-LI'), dead('SV-D0511')]).toMatchObject([
      { Dead: 944, Injured: 5565, Affected: 1_364_163 },
      685,
      585,
    ])
    expect(await load('slv_2001-01-13_edificios_municipio.csv')).toMatchObject({
      read: 536,
      rejected: [],
      totals: { damaged: 170_849, destroyed: 108_261 },
    })
    await load(DEPARTMENTS)
    expect([toll(), dead('SV-D0511')]).toMatchObject([
      { Dead: 944, Injured: 5565, 'Homes damaged': 169_132, 'Other buildings damaged': 1717 },
      585,
    ])
  })

  it('never adds the two sources of the departmental table', async () => {
    const { load, toll } = await stationOf('SV')
    const { totals, warnings } = await load(DEPARTMENTS)
    expect([totals, withCode(warnings, 'row.secondSource').length]).toMatchObject([
      { dead: 944, injured: 5565, affected: 1_364_160 },
      14,
    ])
    expect(toll()).toMatchObject({ Dead: 944, Injured: 5565, Affected: 1_364_160 })
    await load(TOWNS)
    expect(toll()).toMatchObject({ Dead: 944, Injured: 5565 })
  })

  it("reads Ecuador's workbook, fractions and all", async () => {
    const { load, toll, store } = await stationOf('EC')
    expect(await load('ecu_sgr_eventos_extracto.xlsx')).toMatchObject({ imported: 17_588, rejected: [] })
    expect(toll()).toMatchObject({ Affected: 1_299_261.75, 'Unclassified structures': 82_870 })
    expect(rowsIn(reportOf(store, 'incidents'), 'Incidents by type')[0]).toMatchObject({
      Type: 'Forest fire',
      Incidents: 9024,
    })
  })

  it("reads DesInventar's CSV", async () => {
    const { load, toll, store } = await stationOf('SV')
    const { imported, warnings } = await load('gtm_desinventar.csv')
    expect([imported, withCode(warnings, 'row.impossibleDate')]).toMatchObject([
      7545,
      ['2009/06/31', '1992/12/40'].map((value) => ({ reason: { params: { value } } })),
    ])
    expect(toll()).toMatchObject({
      Dead: 3804,
      Injured: 49_176,
      Missing: 1279,
      'Homes destroyed': 44_566,
      Affected: 11_132_224,
      Evacuated: 672_318,
    })
    const count = (typeId: string) => figuresIn(reportOf(store, 'incidents', { typeId })).Incidents
    expect([count('landslide'), count('flood')]).toEqual([1627, 1551])
  })

  it("reads DesInventar's native export, and a table with a row of hashtags", async () => {
    const { load, toll, store } = await stationOf('SV')
    expect(await load('grd_desinventar_export.zip')).toMatchObject({ imported: 162 })
    expect(toll()).toMatchObject({
      Dead: 5209,
      Injured: 1249,
      Affected: 266_393,
      'Directly affected': 107_584,
      'Homes destroyed': 434,
      'Homes damaged': 33_722,
      Evacuated: 9504,
    })
    const affected = rowsIn(reportOf(store, 'damage-detail', { damageTypeId: 'affected' }))
    expect(affected.filter((row) => typeof row.Quantity === 'object')).toHaveLength(56)
    expect(await load('hxl_idmc_desplazamientos.csv')).toMatchObject({
      read: 6,
      imported: 6,
      totals: { displaced: 28_889 },
    })
  })

  it('reads the shelters of Honduras and of Acapulco', async () => {
    const { load, store } = await stationOf('EC')
    const { warnings } = await load('hnd_albergues_eta_iota_2020.geojson', 'shelters')
    const swapped = withCode(warnings, 'row.swappedDate').filter((remark) =>
      JSON.stringify(remark).includes('APERTURA'),
    )
    expect([swapped.length, withCode(warnings, 'row.unnamed').length]).toEqual([41, 42])
    expect(figuresIn(reportOf(store, 'shelters-used'))).toMatchObject({
      'People at the last census': 40_643,
      'Families at the last census': 8613,
    })
    const mexico = await load('mex_acapulco_refugios_2026.csv', 'shelters')
    expect([mexico.totals, withCode(mexico.warnings, 'row.linkNotPosition').length]).toEqual([
      { capacity: 13_150, familyCapacity: 3233 },
      53,
    ])
    expect(figuresIn(reportOf(store, 'shelters'))).toMatchObject({ Shelters: 443 + 53, 'Capacity (people)': 13_150 })
  })
})

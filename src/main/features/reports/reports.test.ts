import { parse } from 'csv-parse/sync'
import { unzipSync } from 'fflate'
import readXlsxFile from 'read-excel-file/node'
import { describe, expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { scratchFile } from '../../../../tests/support/files.ts'
import { move, PNG, register, SANTA_TECLA } from '../../../../tests/support/incidents.ts'
import { has } from '../../../../tests/support/needs.ts'
import { run } from '../../../../tests/support/processes.ts'
import { assess, figuresIn, openShelter, person, reportOf, rowsIn } from '../../../../tests/support/relief.ts'
import { runningStation, salvadoranStation } from '../../../../tests/support/station.ts'
import { REPORT_NAMES, type Format, type ReportRequest } from '../../../shared/reports/request.ts'
import { DAY, HOUR } from '../../../shared/time.ts'
import { composeReport } from './compose.ts'
import { toPdf } from './formats/pdf.ts'
import { toCsv, toXlsx } from './formats/sheets.ts'

const FORMULAS = ['=1+1', '+503 2521', '-2 km', '@SUM(A1)']

async function aBusyDay() {
  const station = await salvadoranStation()
  const { admin } = station
  const ids = []
  for (const address of FORMULAS) ids.push((await register(admin, { address, description: 'Señal <b>&</b> “río”' })).id)
  const [incidentId = ''] = ids
  await move(admin, incidentId, 'unanswered', 'working')
  await assess(admin, incidentId, 'dead', 1234, { people: [person({ name: 'Persona Uno', age: 3, sex: 'female' })] })
  await assess(admin, incidentId, 'injured', 'uncounted')
  await assess(admin, (await register(admin, { areaId: SANTA_TECLA })).id, 'injured', 7)
  const shelterId = (await openShelter(admin, {}, 140)).id
  const filer = station.filer()
  const fetchFile = (format: Format, request: Partial<ReportRequest>) =>
    filer.request(
      `/reports/${format}?request=${encodeURIComponent(JSON.stringify({ exercise: false, language: 'es', ...request }))}`,
    )
  const file = async (...asked: Parameters<typeof fetchFile>) =>
    Buffer.from(await (await fetchFile(...asked)).arrayBuffer())
  return { ...station, ...filer, incidentId, shelterId, file, fetchFile, store: station.services().platform.store }
}

it('keeps text as text and figures as numbers in both spreadsheets', async () => {
  const { file } = await aBusyDay()
  const cells = (csv: Buffer) => parse(csv, { bom: true, relax_column_count: true })
  const history = cells(await file('csv', { name: 'incident-history' }))
  expect(history.flat()).toEqual(expect.arrayContaining(FORMULAS.map((text) => `'${text}`)))
  expect(cells(await file('csv', { name: 'damage' })).slice(-4)).toEqual([
    ['Departamento', 'Fallecidos', 'Heridos', 'Desaparecidos', 'Aún sin contar'],
    ['Ahuachapán', '1234', 'Sí, sin contar', '', 'Heridos'],
    ['La Libertad', '', '7', '', ''],
    ['Total', '1234', '7', '', 'Heridos'],
  ])
  const xmlOf = async (name: 'damage' | 'incident-history') =>
    Buffer.concat(Object.values(unzipSync(await file('xlsx', { name })))).toString()
  const xml = await xmlOf('incident-history')
  for (const text of [...FORMULAS, 'Señal &lt;b&gt;&amp;']) expect(xml).toContain(`>${text}`)
  expect(xml).not.toMatch(/<f[ >]/)
  expect(await xmlOf('damage')).toMatch(/<c r="B\d+"(?![^>]* t="s")[^>]*><v>1234<\/v>/)
})

describe.runIf(has('pdftotext'))('a PDF, as poppler reads it', () => {
  const textOf = async (pdf: Buffer) =>
    (await run('pdftotext', ['-layout', scratchFile('informe.pdf', pdf), '-'])).stdout

  it('has the letterhead, the filters, the time and page numbers, on the paper asked for', async () => {
    const { client, upload, file } = await aBusyDay()
    const letterhead = async (logo: Uint8Array) =>
      refusal(
        client.reports.setLetterhead.mutate({
          institution: 'Dirección General',
          paper: null,
          uploadId: await upload('logo', logo),
        }),
      )
    expect([
      await letterhead(PNG.subarray(0, 30)),
      await letterhead(Buffer.from('GIF89a')),
      await letterhead(PNG),
    ]).toEqual(['report.badLogo', 'report.badLogo', 'accepted'])

    const pdf = await file('pdf', { name: 'damage', filter: { areaId: 'SV-AH', from: Date.UTC(2024, 5, 3, 6) } })
    expect(await textOf(pdf)).toMatch(
      /Dirección General[^]*Zona: Ahuachapán .*Desde: 2024-06-03 00:00[^]*Total +1,234 [^]*ficticios ni los anulados[^]*Generado: 20\d\d-.* UTC-6 +Página 1 de 1/,
    )
    const describePdf = async (bytes: Buffer, tool: string, ...flags: string[]) =>
      (await run(tool, [...flags, scratchFile('a.pdf', bytes)])).stdout
    expect(await describePdf(pdf, 'pdfimages', '-list')).toMatch(/image +1 +1 /)
    expect(await describePdf(pdf, 'pdfinfo')).toMatch(/\(letter\)/)
    expect(await describePdf(await file('pdf', { name: 'events', paper: 'a4' }), 'pdfinfo')).toMatch(/\(A4\)/)
  })

  it('is made for every report, as the spreadsheets are, and loses no line of a long text', async () => {
    const { admin, store, incidentId, shelterId } = await aBusyDay()
    await register(admin, { description: `${'Una línea.\n'.repeat(300)}Fin del relato` })

    for (const name of REPORT_NAMES) {
      const report = reportOf(store, name, { recordId: name === 'shelter' ? shelterId : incidentId })
      const text = await textOf(await toPdf(report, { paper: 'a4', logo: undefined }))
      const workbook = (await readXlsxFile(await toXlsx(report)))[0]?.data.join() ?? ''
      expect(workbook).toContain(report.title)
      for (const shown of [text, toCsv(report).toString()]) {
        expect(shown).toContain(report.title)
        expect([name, shown.includes('Persona Uno')]).toEqual([name, name === 'people'])
        if (name === 'incident-history')
          expect([shown.match(/Una línea/g)?.length, shown.includes('Fin del relato')]).toEqual([300, true])
      }
    }
  })
})

it('draws a chart and a map of the leading figure', async () => {
  const { store } = await aBusyDay()
  const { chart, map } = reportOf(store, 'incidents').sections.find((section) => section.kind === 'pictures') ?? {}
  expect(chart?.bars).toEqual([{ label: 'Landslide', value: 5 }])
  const shaded = map?.shapes
    .filter(({ shade }) => shade >= 0)
    .map(({ name, shade }) => `${name} ${map.legend[shade] ?? ''}`)
  expect([map?.shapes.length, shaded?.sort()]).toEqual([14, ['Ahuachapán ≤ 4', 'La Libertad ≤ 1']])
})

it('keeps to the jurisdiction and the role, and says when a list is cut short', async () => {
  const station = await aBusyDay()
  const request = { name: 'incidents', exercise: false, language: 'en' } as const
  const local = station.person({ role: 'follow-up', jurisdiction: SANTA_TECLA })
  const report = await local.reports.show.query({ ...request, filter: { areaId: 'SV-LI' } })
  expect([report.scope[0], figuresIn(report)]).toMatchObject([
    expect.stringMatching(/Santa Tecla$/),
    { Incidents: 1, Dead: null, Injured: 7 },
  ])
  expect([
    await refusal(local.reports.show.query({ ...request, filter: { areaId: 'SV-AH' } })),
    await refusal(local.reports.show.query({ ...request, name: 'incident', filter: { recordId: station.incidentId } })),
    await refusal(local.reports.show.query({ ...request, name: 'audit' })),
    await refusal(local.reports.show.query({ ...request, filter: { from: 2, to: 1 } })),
  ]).toEqual(['area.outsideJurisdiction', 'record.missing', 'access.denied', 'report.badPeriod'])

  const limited = (beyond: 'cut' | 'refuse') =>
    composeReport(station.store, {
      request: { ...request, name: 'incident-history', filter: {} },
      jurisdiction: null,
      now: 0,
      rows: { limit: 4, beyond },
    })
  expect([rowsIn(limited('cut'), 'Incidents: 5').length, limited('cut').notes.at(-1)]).toEqual([
    4,
    expect.stringContaining('first 4 rows'),
  ])
  expect(() => limited('refuse')).toThrow(/exceeds the 4 rows/)
})

it('joins the alerts, incidents, damage and shelters of a period in the situation report', async () => {
  const station = await runningStation()
  const { admin } = station
  const incident = async (hoursAgo: number, dead: number, assessedHoursAgo: number) => {
    const { id } = await register(admin, { areaId: 'EC-1308', occurredAt: Date.now() - hoursAgo * HOUR })
    await assess(admin, id, 'dead', dead, { at: Date.now() - assessedHoursAgo * HOUR })
  }
  await incident(70, 100, 60)
  await incident(70, 10, 2)
  await incident(3, 1, 2)
  await openShelter(admin, { areaId: 'EC-1308' }, 40)
  const alertId = await station.issue()
  const situation = (filter: object, jurisdiction?: string) =>
    reportOf(station.services().platform.store, 'situation', filter, jurisdiction)

  const today = situation({ from: Date.now() - DAY, eventId: 'daily' })
  expect(figuresIn(today)).toMatchObject({ Incidents: 1, Dead: 11, 'Open shelters': 1, 'People sheltered': 40 })
  expect(rowsIn(today, 'Damage')[0]).toEqual({
    Damage: 'Dead',
    'New or reassessed in the period': 11,
    'Whole event so far': 111,
  })
  expect(rowsIn(today, 'Alerts')).toMatchObject([{ Type: 'Tsunami', State: 'Live' }])
  await station.close(alertId, 'false-alarm')
  expect(
    [situation({}), situation({ to: Date.now() - HOUR }), situation({}, 'EC-L')].map((each) =>
      rowsIn(each, 'Alerts').map((row) => row.State),
    ),
  ).toEqual([['False alarm'], [], []])
})

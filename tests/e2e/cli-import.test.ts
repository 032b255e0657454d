import { expect, it } from 'vitest'
import { scratchFile, scratchFolder } from '../support/files.ts'
import { atalaya, startServing } from '../support/processes.ts'
import { setUpStation } from '../support/set-up.ts'

// A square of 2 km in Manta, in UTM zone 17 south, with nothing to say so.
const PARISH = JSON.stringify({
  type: 'FeatureCollection',
  features: [
    {
      type: 'Feature',
      properties: { CLAVE: '130802', NOMBRE: 'San Mateo' },
      geometry: {
        type: 'Polygon',
        coordinates: [
          [
            [529000, 9892000],
            [531000, 9892000],
            [531000, 9894000],
            [529000, 9894000],
            [529000, 9892000],
          ],
        ],
      },
    },
  ],
})

it(
  'imports boundaries and incidents from the command line, and finds the areas at a point',
  { timeout: 120_000 },
  async () => {
    const folder = scratchFolder()
    const station = await startServing(['serve', '--port', '0', '--data', folder])
    await setUpStation(() => station.url, []).finally(() => station.kill())
    const run = (...args: string[]) => atalaya(...args, '--data', folder)
    const json = async (...args: string[]) => JSON.parse((await run(...args, '--json')).stdout) as unknown

    const parish = [
      'import',
      'areas',
      scratchFile('parroquia.geojson', PARISH),
      '--level',
      'parroquia',
      '--map',
      'code=CLAVE',
    ]
    expect((await run(...parish)).stderr).toMatch(/parroquia\.geojson.*EPSG/)
    expect(await json(...parish, '--epsg', '32717')).toMatchObject({ read: 1, imported: 1, rejected: [] })
    expect(await json('areas', 'find', '--at=-0.968,-80.73')).toMatchObject({
      areas: [{ name: 'Manabí' }, { name: 'Manta' }, { code: '130802', name: 'San Mateo', level: 'parroquia' }],
    })

    const table = [
      'import',
      'incidents',
      scratchFile('junio.csv', 'Tipo,Fecha,Zona\nSismo,2024-06-03,San Mateo\nSismo,ayer,Manta'),
    ]
    expect(await json(...table, '--dry-run')).toMatchObject({ imported: 1 })
    const { status, stdout } = await run(...table)
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/Rejected, row 3: .*ayer[^]*imported 1; already there 0/),
    ])
    expect(await json(...table)).toMatchObject({ imported: 0, unchanged: 1 })
  },
)

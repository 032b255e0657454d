// Makes the grid of wave speeds from ETOPO at 20 arc-minutes, as Debian's ferret-datasets has it.
import { NetCDFReader } from 'netcdfjs'
import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { cellAt, cellOfDepth, COLUMNS, RELIEF_FILE, ROWS } from '../src/main/features/tsunami/travel/relief.ts'

const source = new NetCDFReader(readFileSync(process.argv[2] ?? '/usr/share/ferret-vis/data/etopo20.cdf'))
const [lons = [], lats = [], heights = []] = ['ETOPO20X1_1081', 'ETOPO20Y', 'ROSE'].map(
  (name) => source.getDataVariable(name) as number[],
)
const cells = new Uint8Array(COLUMNS * ROWS)
lats.forEach((lat, row) =>
  lons.forEach((lon, column) => {
    cells[cellAt([((lon + 180) % 360) - 180, lat])] = cellOfDepth(-(heights[row * lons.length + column] ?? 0))
  }),
)
writeFileSync(RELIEF_FILE, gzipSync(cells, { level: 9 }))

import type { Command } from 'commander'
import type { Position } from '../../protocols/cap/model.ts'
import { idsOf, type Area } from '../../shared/areas.ts'
import { Areas } from '../features/areas/index.ts'
import { dataFolder } from '../platform/paths.ts'
import { readOpenStore } from '../platform/store/store.ts'
import { printResult, readPosition, withExample, type GlobalOptions } from './output.ts'
import { assertUpToDate } from './stopped-station.ts'

interface Found {
  code: string
  name: string
  level: string
}

const EXAMPLE = 'atalaya areas find --at=-2.27,-79.90'

export function addAreas(program: Command): void {
  const areas = withExample(program.command('areas').description("look up the country's areas"), EXAMPLE)
  const find = withExample(areas.command('find'), EXAMPLE)
    .description('the areas that hold a point, from the top down')
    .requiredOption('--at <lat,lon>', 'the point', readPosition)
    .option('--json', 'print {areas: [{code, name, level}]}')
    .action(() => {
      const options = find.optsWithGlobals<GlobalOptions & { at: Position }>()
      const folder = dataFolder(options.data, options.demo)
      assertUpToDate(folder)
      const found = readOpenStore(folder, (store) => areasAt(new Areas(store), options.at))
      printResult(
        options,
        { areas: found },
        found.length > 0
          ? found.map(({ code, name, level }) => `${level}: ${name}${code && ` (${code})`}`)
          : ['No area holds that point.'],
      )
    })
}

/** An imported boundary answers with its file's own code and name. The bundled shapes answer only where none was imported. */
function areasAt(areas: Areas, position: Position): Found[] {
  const bounding = areas.bounding(position)
  const province = areas.provinceAt(position)
  const innermost =
    bounding.length > 0
      ? bounding.map(({ area }) => area)
      : province && !areas.hasBoundaries(province.id)
        ? [province]
        : []
  const lineage = new Set(innermost.flatMap(({ path }) => idsOf(path)).map((id) => areas.get(id)))
  return [...lineage].map((area: Area) => {
    const filed = bounding.find((each) => each.area === area)
    return { code: filed?.code || (area.codes[0]?.code ?? ''), name: filed?.name ?? area.name, level: area.level }
  })
}

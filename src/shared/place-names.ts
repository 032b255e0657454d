import type { Area } from './areas.ts'
import { foldWords } from './text.ts'

/** The areas that a free text names, with those that share a name grouped. It is a guess, for a person to confirm. */
export function areasNamedIn(text: string, areas: Area[]): Area[][] {
  let rest = ` ${foldWords(text)} `
  const saysLevel = ({ level }: Area): boolean => rest.includes(` ${foldWords(level)}`)
  const byName = Map.groupBy(
    areas
      .filter(({ enabled }) => enabled)
      .flatMap((area) => [...new Set([area.name, ...area.aliases].map(foldWords))].map((name) => ({ name, area }))),
    ({ name }) => name,
  )
  const found: Area[][] = []
  // Longest first, so that "Santa Elena" is not also an "Elena".
  for (const [name, entries] of [...byName].sort(([a], [b]) => b.length - a.length)) {
    if (name.length < 3 || !rest.includes(` ${name} `)) continue
    rest = rest.replaceAll(` ${name} `, ' · ')
    const alike = entries.map(({ area }) => area)
    found.push(alike.some(saysLevel) ? alike.filter(saysLevel) : alike)
  }
  return found
}

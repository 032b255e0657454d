import { foldWords } from '../../shared/text.ts'
import type { Store } from '../platform/store/store.ts'
import { Areas } from '../features/areas/index.ts'
import { Incidents, RowEvents } from '../features/incidents/index.ts'

// The command line names records as people do. Each of these gives the id, or says what would have been understood.

export function eventNamed(store: Store, text: string): string {
  const incidents = new Incidents(store)
  const event = new RowEvents(incidents).named(text) ?? incidents.events.records.get(text)
  if (event) return event.id
  const known = incidents.events.all().map(({ code, name }) => `${code} ${name}`)
  throw new Error(`There is no event "${text}". There are: ${known.join(', ')}.`)
}

export function entryNamed(entries: { id: string; name: string; nameInEnglish: string }[], text: string): string {
  const isMeant = ({ id, name, nameInEnglish }: (typeof entries)[number]): boolean =>
    [id, name, nameInEnglish].some((each) => each !== '' && foldWords(each) === foldWords(text))
  const entry = entries.find(isMeant)
  if (entry) return entry.id
  throw new Error(`There is no type "${text}". There are: ${entries.map(({ name }) => name).join(', ')}.`)
}

/** By name, code, or a path such as `La Libertad / Santa Tecla`. A department is meant before its namesakes. */
export function areaNamed(store: Store, text: string): string {
  const areas = new Areas(store)
  const [own = '', ...above] = text.split('/').map(foldWords).reverse()
  const found = areas
    .all()
    .filter(({ id, name, aliases, codes }) =>
      [id, name, ...aliases, ...codes.map(({ code }) => code)].some((each) => foldWords(each) === own),
    )
    .filter(({ fullName }) => above.every((name) => fullName.split('/').slice(0, -1).map(foldWords).includes(name)))
  const area =
    areas.find(text) ?? found.find(({ parentId }) => parentId === null) ?? (found.length === 1 ? found[0] : undefined)
  if (area) return area.id
  const names = found.map(({ fullName }) => fullName).join('; ')
  throw new Error(names ? `"${text}" may be: ${names}.` : `The area "${text}" is not known.`)
}

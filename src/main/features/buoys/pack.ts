import { z } from 'zod'
import type { Country } from '../../../shared/profile.ts'
import { buoyFieldsSchema } from '../../../shared/tsunami/buoys.ts'
import { placeSchema, watchSettingsSchema } from '../../../shared/tsunami/quakes.ts'
import { readResource } from '../../platform/paths.ts'

const packSchema = watchSettingsSchema.extend({
  buoys: z.array(buoyFieldsSchema.extend({ id: z.string() })),
  sirens: z.array(placeSchema),
})
type CoastPack = z.infer<typeof packSchema>

const packs = new Map<Country, CoastPack>()

/** A country's coast as it ships: examples, all of which can be edited. */
export function coastOf(country: Country): CoastPack {
  const pack = packs.get(country) ?? packSchema.parse(readResource('tsunami', `${country}.json`))
  packs.set(country, pack)
  return pack
}

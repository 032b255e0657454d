import { allowed, router } from '../../platform/rpc.ts'
import type { Areas } from './areas.ts'

export function areasRouter(areas: Areas) {
  return router({
    list: allowed('station.view').query(() => areas.pack.areas.map(({ id, name, outline }) => ({ id, name, outline }))),
  })
}

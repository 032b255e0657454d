import { apiRouter } from '../../src/main/api/router.ts'
import type { Services } from '../../src/main/api/services.ts'

/** Every call that the station offers, with whether it is a query, a mutation or a subscription. */
export function routesOf(services: Services) {
  const procedures = apiRouter(services, {})._def.procedures as unknown as Record<string, { _def: { type: string } }>
  return Object.fromEntries(Object.entries(procedures).map(([route, { _def }]) => [route, _def.type]))
}

import type { AnyTRPCProcedure } from '@trpc/server'
import type { FastifyInstance } from 'fastify'
import { z } from 'zod'
import type { Api } from './router.ts'

/** The largest CAP file, all of it polygons, has about a million. */
const MOST_VALUES = 1_500_000
/** A schema makes a record of each fault, and an empty object can have twenty. Above this, it stops at the first. */
const MOST_EXPLAINED = 10_000

/** About how many values a JSON text holds, without building them. */
function valuesIn(json: string): number {
  let values = 0
  let isText = false
  for (let at = 0; at < json.length; at++) {
    const sign = json[at]
    if (sign === '"') isText = !isText
    else if (isText) at += Number(sign === '\\')
    else if (sign === ',' || sign === '[' || sign === '{') values++
  }
  return values
}

/** Refuses a call that is within its bytes and would still take the memory, or seconds of the thread that sends alerts. */
export function limitCallSize(app: FastifyInstance, router: Api): void {
  const procedures = router._def.procedures as unknown as Record<string, AnyTRPCProcedure | undefined>
  const fits = (path: string, json: string): boolean => {
    const values = valuesIn(json)
    if (values <= MOST_EXPLAINED) return true
    try {
      const input: unknown = values <= MOST_VALUES ? JSON.parse(json) : undefined
      const schemas = (procedures[path]?._def.inputs ?? []) as z.ZodType[]
      return input !== undefined && schemas.every((schema) => z.validate(schema, input))
    } catch {
      return false
    }
  }
  app.addHook<{ Params: { path?: string } }>('preHandler', async ({ body, params: { path } }, reply) => {
    if (path !== undefined && typeof body === 'string' && !fits(path, body))
      return reply.code(413).send('Too much data for one call')
  })
}

import { z } from 'zod'
import type { Account } from '../../../shared/accounts.ts'
import { idField } from '../../../shared/fields.ts'
import { IMPORT_KINDS, importOptionsSchema } from '../../../shared/imports.ts'
import type { Files } from '../../platform/files.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { ImportRequest, Imports } from './imports.ts'

/** The answer is written out on the thread that sends alerts. */
const MOST_WARNINGS = 10_000

const importSchema = z.object({ kind: z.enum(IMPORT_KINDS), uploadId: idField, options: importOptionsSchema })

export function importsRouter({ files, imports }: { files: Files; imports: Imports }) {
  const importing = allowed('records.manage')
  // Only an administrator can have uploaded boundaries, so that is also what guards importing areas.
  const requestOf = (
    { id, jurisdiction }: Account,
    { kind, uploadId, options }: z.infer<typeof importSchema>,
  ): ImportRequest => ({
    kind,
    options,
    jurisdiction,
    mostWarnings: MOST_WARNINGS,
    path: files.upload(uploadId, id, kind === 'areas' ? 'boundaries' : 'table').path,
  })
  return router({
    preview: importing
      .input(importSchema)
      .mutation(({ ctx, input, signal }) => imports.preview(requestOf(ctx.user, input), signal)),
    run: importing
      .input(importSchema)
      .mutation(({ ctx, input }) => imports.run(requestOf(ctx.user, input), ctx.user.id)),
    progress: importing.query(({ ctx }) => imports.progress(ctx.user.id)),
    cancel: importing.mutation(({ ctx }) => imports.cancel(ctx.user.id)),
  })
}

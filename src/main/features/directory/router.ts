import { z } from 'zod'
import { contactFieldsSchema, documentFieldsSchema, institutionFieldsSchema } from '../../../shared/directory.ts'
import { idField, seenField } from '../../../shared/fields.ts'
import type { Files } from '../../platform/files.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Directory } from './directory.ts'
import type { Library } from './library.ts'

export function directoryRouter({
  files,
  directory,
  library,
}: {
  files: Files
  directory: Directory
  library: Library
}) {
  const reading = allowed('station.view')
  const managing = allowed('records.manage')
  return router({
    contacts: reading.query(({ ctx }) => directory.contacts(ctx.user)),
    institutions: reading.query(() => directory.institutions.all()),
    documents: reading
      .input(z.object({ search: z.string().max(200) }))
      .query(({ ctx, input }) => library.search(ctx.user, input.search)),
    saveContact: managing
      .input(contactFieldsSchema.safeExtend({ seen: seenField }))
      .mutation(({ ctx, input: { seen, ...fields } }) => ({ id: directory.saveContact(ctx.user, seen, fields) })),
    saveInstitution: managing
      .input(institutionFieldsSchema.extend({ seen: seenField }))
      .mutation(({ ctx, input: { seen, ...fields } }) => ({ id: directory.saveInstitution(ctx.user, seen, fields) })),
    saveDocument: managing
      .input(documentFieldsSchema.extend({ seen: seenField, uploadId: idField.optional() }))
      .mutation(async ({ ctx, input: { seen, uploadId, ...fields } }) => ({
        id: await library.save(
          ctx.user,
          seen,
          fields,
          uploadId === undefined ? undefined : files.upload(uploadId, ctx.user.id, 'document'),
        ),
      })),
  })
}

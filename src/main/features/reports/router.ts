import { idField } from '../../../shared/fields.ts'
import { letterheadSchema } from '../../../shared/profile.ts'
import { reportRequestSchema } from '../../../shared/reports/request.ts'
import type { Files } from '../../platform/files.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Reports } from './reports.ts'

export function reportsRouter({ files, reports }: { files: Files; reports: Reports }) {
  return router({
    show: allowed('reports.read')
      .input(reportRequestSchema)
      .query(({ ctx, input, signal }) => reports.show(ctx.user, input, signal)),

    setLetterhead: allowed('station.configure')
      .input(letterheadSchema.omit({ logo: true }).extend({ uploadId: idField.nullish() }))
      .mutation(({ ctx, input: { uploadId, ...fields } }) =>
        reports.setLetterhead(
          ctx.user,
          fields,
          typeof uploadId === 'string' ? files.upload(uploadId, ctx.user.id, 'logo') : uploadId,
        ),
      ),
  })
}

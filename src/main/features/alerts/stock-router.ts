import { z } from 'zod'
import { areaSchema } from '../../../shared/alerts/content.ts'
import { templateFieldsSchema } from '../../../shared/alerts/templates.ts'
import { idField, nameField, seenField } from '../../../shared/fields.ts'
import type { Files } from '../../platform/files.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { outlinesInFile } from '../areas/index.ts'
import type { SavedAreas } from './saved-areas.ts'
import type { Templates } from './templates.ts'

/** What is prepared before an alert is needed: templates and areas. */
export function stockRouter({
  files,
  templates,
  savedAreas,
}: {
  files: Files
  templates: Templates
  savedAreas: SavedAreas
}) {
  const configuring = allowed('station.configure')
  const writing = allowed('alerts.write')
  return router({
    templates: configuring
      .input(z.object({ exercise: z.boolean() }))
      .query(({ input }) => templates.list(input.exercise)),
    saveTemplate: configuring
      .input(templateFieldsSchema.extend({ seen: seenField }))
      .mutation(({ ctx, input: { seen, ...fields } }) => ({
        id: templates.save(seen, fields, { actor: ctx.user.id }),
      })),
    areas: writing.query(({ ctx }) => savedAreas.list(ctx.user)),
    saveArea: writing
      .input(z.object({ name: nameField, area: areaSchema }))
      .mutation(({ ctx, input }) => ({ id: savedAreas.save(ctx.user, input.name, input.area) })),
    removeArea: writing
      .input(z.object({ id: idField }))
      .mutation(({ ctx, input }) => savedAreas.remove(ctx.user, input.id)),
    readShapes: writing
      .input(z.object({ uploadId: idField }))
      .mutation(({ ctx, input }) => outlinesInFile(files.upload(input.uploadId, ctx.user.id, 'shapes').path)),
  })
}

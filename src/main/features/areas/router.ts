import { z } from 'zod'
import { areaFieldsSchema, areaIdField } from '../../../shared/areas.ts'
import { idField, positionField, seenField } from '../../../shared/fields.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Files } from '../../platform/files.ts'
import type { Platform } from '../../platform/platform.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Areas } from './areas.ts'
import type { Basemaps } from './basemaps.ts'

export function areasRouter({
  platform,
  files,
  areas,
  basemaps,
}: {
  platform: Platform
  files: Files
  areas: Areas
  basemaps: Basemaps
}) {
  const watching = allowed('station.watch')
  const configuring = allowed('station.configure')
  return router({
    provinces: watching.query(() => areas.pack.provinces.map(({ id, name, outline }) => ({ id, name, outline }))),
    list: watching.query(() => ({ levels: areas.levels(), areas: areas.all() })),
    /** As GeoJSON text: it is stored so, and only the map reads it. */
    borders: watching.query(() => {
      const features = areas
        .outlines()
        .map(({ id, outline }) => `{"type":"Feature","properties":{"id":${JSON.stringify(id)}},"geometry":${outline}}`)
      return `{"type":"FeatureCollection","features":[${features.join()}]}`
    }),
    /** What an alert would carry for a picked area. */
    outline: allowed('station.view')
      .input(z.object({ id: areaIdField }))
      .query(({ input }) => areas.outlineOf(input.id)),
    basemap: watching.query(() => basemaps.current()),
    suggest: allowed('station.view')
      .input(z.object({ position: positionField }))
      .query(({ input }) => areas.suggest(input.position)?.id ?? null),

    save: configuring
      .input(areaFieldsSchema.omit({ centre: true, bounds: true }).extend({ seen: seenField }))
      .mutation(({ ctx, input: { seen, ...fields } }) => {
        const previous = seen && areas.get(seen.id)
        if (previous && previous.parentId !== fields.parentId) throw new Refusal('input.invalid', undefined, 'parentId')
        areas.assertWithin(previous?.id ?? fields.parentId, ctx.user.jurisdiction, 'parentId')
        if (areas.named(fields.name).some(({ id, parentId }) => parentId === fields.parentId && id !== seen?.id))
          throw new Refusal('input.nameTaken', undefined, 'name')
        return {
          id: areas.register.save(
            platform,
            seen,
            { ...fields, centre: previous?.centre ?? null, bounds: previous?.bounds ?? null },
            { actor: ctx.user.id },
          ),
        }
      }),
    setBasemap: configuring.input(z.object({ uploadId: idField.nullable() })).mutation(({ ctx, input }) =>
      basemaps.replace(input.uploadId === null ? null : files.upload(input.uploadId, ctx.user.id, 'basemap'), {
        actor: ctx.user.id,
      }),
    ),
  })
}

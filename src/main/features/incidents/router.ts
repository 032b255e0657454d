import { z } from 'zod'
import { areaIdField, topOf } from '../../../shared/areas.ts'
import { correctionSchema } from '../../../shared/corrections.ts'
import { idField, positionField, reasonField, recordIdField, seenField } from '../../../shared/fields.ts'
import { INCIDENT_STATES, OPEN_STATES } from '../../../shared/incidents/lifecycle.ts'
import {
  catalogueFieldsSchema,
  eventFieldsSchema,
  incidentFieldsSchema,
  incidentFilterSchema,
  itemFieldsSchema,
} from '../../../shared/incidents/records.ts'
import { LANGUAGES } from '../../../shared/messages/catalogue.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Files } from '../../platform/files.ts'
import type { Platform } from '../../platform/platform.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Drafts } from '../alerts/index.ts'
import type { Areas } from '../areas/index.ts'
import type { Profile } from '../profile/index.ts'
import { saveCatalogueEntry, saveEvent } from './catalogues.ts'
import type { Desk } from './desk.ts'
import type { ExportRequest } from './export-incidents.worker.ts'
import type { IncidentLists } from './lists.ts'
import type { Merging } from './merging.ts'
import type { Incidents } from './records.ts'
import { summarise, type IncidentViews } from './views.ts'

interface Needs {
  platform: Platform
  files: Files
  profile: Profile
  areas: Areas
  drafts: Drafts
  incidents: Incidents
  desk: Desk
  merging: Merging
  incidentLists: IncidentLists
  incidentViews: IncidentViews
}

const PAGE_SIZE = 100
const MOST_URGENT = 12
const record = z.object({ id: idField })
const mode = z.object({ exercise: z.boolean() })
/** An incident from a damage table may be centuries old. */
const correctedFields = incidentFieldsSchema.extend({ occurredAt: z.int('time.unreadable') })
const callInProgress = incidentFieldsSchema
  .pick({ address: true, landmark: true, description: true, occurredAt: true })
  .extend({ areaId: areaIdField.nullable(), typeId: recordIdField.nullable(), position: positionField.nullable() })

export function incidentsRouter(needs: Needs) {
  const { platform, files, profile, areas, drafts, incidents, desk, incidentLists: lists, incidentViews: views } = needs
  const watching = allowed('station.watch')
  const reading = allowed('station.view')
  const working = allowed('incidents.attach')

  return router({
    catalogue: watching.query(() => incidents.catalogue.all()),
    events: watching.query(({ ctx }) =>
      incidents.events.all().filter(({ areaId }) => areas.related(areaId, ctx.user.jurisdiction)),
    ),
    overview: watching.input(mode).query(({ ctx: { user }, input }) => ({
      counts: lists.openByState(user.jurisdiction, input.exercise),
      urgent: lists
        .page(
          user.jurisdiction,
          incidentFilterSchema.parse({ ...input, states: OPEN_STATES, sort: 'priority' }),
          0,
          MOST_URGENT,
        )
        .rows.map(summarise),
    })),
    points: watching.input(mode).query(({ ctx, input }) => lists.openPoints(ctx.user.jurisdiction, input.exercise)),

    page: reading.input(incidentFilterSchema.extend({ offset: z.int().min(0).default(0) })).query(({ ctx, input }) => {
      const { rows, ...counts } = lists.page(ctx.user.jurisdiction, input, input.offset, PAGE_SIZE)
      return { ...counts, rows: rows.map(summarise) }
    }),
    exportCsv: reading
      .input(incidentFilterSchema.extend({ language: z.enum(LANGUAGES) }))
      .query(({ ctx, input: { language, ...filter } }) => {
        const request: ExportRequest = {
          folder: platform.folder,
          jurisdiction: ctx.user.jurisdiction,
          filter,
          language,
          timeZone: profile.get().timeZone,
        }
        return runWorker<string>(import.meta.url, 'export-incidents', request)
      }),
    view: reading.input(record).query(({ ctx, input }) => views.view(ctx.user, input.id)),
    idAt: reading.input(z.object({ n: z.int() })).query(({ ctx, input }) => views.idAt(ctx.user, input.n)),
    // A mutation only so that what a caller said travels in the body, not in an address.
    duplicates: allowed('incidents.register')
      .input(callInProgress)
      .mutation(({ ctx, input }) => views.duplicates(ctx.user, input)),
    earlierCalls: working
      .input(z.object({ phone: z.string().max(60) }))
      .query(({ ctx, input }) => views.earlierCalls(ctx.user, input.phone)),

    register: allowed('incidents.register')
      .input(incidentFieldsSchema.extend({ id: idField }))
      .mutation(({ ctx, input: { id, ...fields } }) => summarise(desk.register(ctx.user, id, fields))),
    addItem: working
      .input(
        z.intersection(
          itemFieldsSchema,
          z.object({ incidentId: idField, seenState: z.enum(INCIDENT_STATES), isUrgent: z.boolean().default(false) }),
        ),
      )
      .mutation(({ ctx, input }) =>
        desk.addItem(ctx.user, input.incidentId, input.seenState, itemFieldsSchema.parse(input), input.isUrgent),
      ),
    addPhoto: working
      .input(z.object({ incidentId: idField, uploadId: idField }))
      .mutation(({ ctx, input }) =>
        desk.addPhoto(ctx.user, input.incidentId, files.upload(input.uploadId, ctx.user.id, 'photo')),
      ),
    correct: allowed('incidents.register')
      .input(correctedFields.extend({ id: idField, ...correctionSchema.shape }))
      .mutation(({ ctx, input }) => desk.correct(ctx.user, ctx.address, input.id, correctedFields.parse(input), input)),
    correctItem: working
      .input(correctionSchema.extend({ id: idField, fields: itemFieldsSchema.optional() }))
      .mutation(({ ctx, input }) => desk.correctItem(ctx.user, ctx.address, input.id, input.fields, input)),

    /** Only the kind and the place go into the draft: what a caller said is not written for the public. */
    alike: allowed('conflicts.settle')
      .input(record)
      .query(({ ctx, input }) =>
        views
          .duplicates(ctx.user, needs.incidents.visible(ctx.user, input.id).fields)
          .filter(({ id }) => id !== input.id),
      ),
    idOfCode: allowed('conflicts.settle')
      .input(z.object({ otherCode: z.string().max(80) }))
      .query(({ ctx, input }) => incidents.idOfCode(ctx.user, input.otherCode)),
    merge: allowed('conflicts.settle')
      .input(record.extend({ otherCode: z.string().trim().min(1).max(80), reason: reasonField }))
      .mutation(({ ctx, input }) => {
        const otherId = incidents.idOfCode(ctx.user, input.otherCode)
        if (otherId === null) throw new Refusal('merge.unknown', undefined, 'otherCode')
        return { id: needs.merging.merge(ctx.user, [input.id, otherId], input.reason) }
      }),
    startAlert: allowed('alerts.write')
      .input(record)
      .mutation(({ ctx, input }) => {
        const { code, exercise, areaPath, fields } = incidents.visible(ctx.user, input.id)
        const area = areas.get(fields.areaId)
        const centre = fields.position ?? (area.parentId === null ? null : area.centre)
        const seed = {
          code,
          exercise,
          centre,
          hazardId: fields.typeId,
          event: incidents.catalogue.get(fields.typeId).name,
          place: area.name,
          provinceId: topOf(areaPath),
        }
        return { id: drafts.fromIncident(ctx.user, seed).id }
      }),

    saveEvent: allowed('records.manage')
      .input(eventFieldsSchema.extend({ seen: seenField }))
      .mutation(({ ctx, input: { seen, ...fields } }) => ({ id: saveEvent(needs, ctx.user, seen, fields) })),
    saveCatalogueEntry: allowed('station.configure')
      .input(catalogueFieldsSchema.extend({ seen: seenField }))
      .mutation(({ ctx, input: { seen, ...fields } }) => ({ id: saveCatalogueEntry(needs, ctx.user, seen, fields) })),
  })
}

import { z } from 'zod'
import { writeNdbc } from '../../../protocols/dart/ndbc.ts'
import { idField, nameField, positionField, recordIdField } from '../../../shared/fields.ts'
import { buoyFieldsSchema, policyFieldsSchema } from '../../../shared/tsunami/buoys.ts'
import { spanSchema } from '../../../shared/tsunami/sea.ts'
import type { Files } from '../../platform/files.ts'
import type { Platform } from '../../platform/platform.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Accounts } from '../accounts/index.ts'
import type { Templates } from '../alerts/index.ts'
import type { Buoys } from './buoys.ts'
import { driftKm, troublesOf } from './conditions.ts'
import type { Records } from './records.ts'
import type { Seas } from './seas.ts'
import { seriesOf } from './trace.ts'

interface Needs {
  platform: Platform
  files: Files
  accounts: Accounts
  templates: Templates
  buoys: Buoys
  seas: Seas
  seaRecords: Records
}

const side = z.object({ exercise: z.boolean() })
const stream = side.extend({ id: recordIdField })

export function buoysRouter({ platform, files, accounts, templates, buoys, seas, seaRecords }: Needs) {
  const reading = allowed('station.view')
  const operating = allowed('tsunami.operate')
  const ndbcOf = ({ id, exercise }: z.infer<typeof stream>): string =>
    writeNdbc(seas.samples(buoys.get(id).id, exercise))

  return router({
    list: reading.input(side).query(({ input }) =>
      buoys.all().map((buoy) => {
        const status = buoys.status(buoy.id, input.exercise)
        return {
          ...buoy,
          ...status,
          driftKm: driftKm(buoy, status),
          troubles: troublesOf(buoy, status, platform.clock.now()),
          armedByName: accounts.nameOf(buoy.arming?.armedBy ?? ''),
        }
      }),
    ),
    save: allowed('station.configure')
      .input(buoyFieldsSchema.extend({ id: recordIdField.optional() }))
      .mutation(({ ctx, input: { id, ...fields } }) => ({ id: buoys.save(id, fields, { actor: ctx.user.id }) })),
    templates: allowed('tsunami.arm').query(() => templates.list(false).filter(({ enabled }) => enabled)),
    arm: allowed('tsunami.arm')
      .input(policyFieldsSchema.extend({ id: recordIdField, templateRevision: z.int() }))
      .mutation(({ ctx, input: { id, templateRevision, ...fields } }) =>
        buoys.arm(ctx.user, id, fields, templateRevision),
      ),

    series: reading.input(stream.extend(spanSchema.shape)).query(({ input }) => {
      const { points, detector } = seas.trace(buoys.get(input.id), input.exercise)
      return seriesOf({ points, events: detector.events, baseline: [] }, input.from, input.to)
    }),
    exportNdbc: reading.input(stream).query(({ input }) => ndbcOf(input)),

    records: reading.query(() => seaRecords.all()),
    importRecord: operating
      .input(
        z.object({ name: nameField, position: positionField, uploadId: idField, quakeUploadId: idField.nullable() }),
      )
      .mutation(({ ctx, input: { name, position, uploadId, quakeUploadId } }) => {
        const pathOf = (id: string): string => files.upload(id, ctx.user.id, 'sea').path
        return seaRecords.add(name, {
          from: pathOf(uploadId),
          site: { position, quake: quakeUploadId && pathOf(quakeUploadId) },
        })
      }),
    keepAsRecord: operating.input(stream.extend({ name: z.string().trim().min(1).max(120) })).mutation(({ input }) =>
      seaRecords.add(input.name, {
        from: Buffer.from(ndbcOf(input)),
        site: { position: buoys.get(input.id).position, quake: null },
      }),
    ),
    removeRecord: allowed('records.manage')
      .input(z.object({ id: idField }))
      .mutation(({ input }) => seaRecords.remove(input.id)),
  })
}

import { mkdir, rename, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import type { StreamReport } from '../../../protocols/isdb/report.ts'
import { may } from '../../../shared/accounts.ts'
import { idField } from '../../../shared/fields.ts'
import type { Files } from '../../platform/files.ts'
import type { Platform } from '../../platform/platform.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Areas } from '../areas/index.ts'
import { BY_HAND, type Inbox } from '../inbox/index.ts'
import { findGnuRadio } from '../modem/index.ts'
import { readCodeTable } from './code-table.ts'
import type { Inspection } from './inspect.worker.ts'
import type { Playouts } from './playouts.ts'
import { runFfmpeg } from './programme/ffmpeg.ts'

interface Needs {
  platform: Platform
  files: Files
  areas: Areas
  inbox: Inbox
  playouts: Playouts
}

const uploaded = z.object({ uploadId: idField })

export function televisionRouter({ platform, files, areas, inbox, playouts }: Needs) {
  const configuring = allowed('station.configure').input(uploaded)
  return router({
    /** Null for an output that is off, or that makes no stream. */
    watch: allowed('station.view')
      .input(z.object({ id: idField }))
      .query(async ({ input }) => {
        const playout = playouts.find(input.id)
        return playout
          ? {
              ...(await playout.report()),
              programme: playout.programme,
              isFlowing: playout.isFlowing,
              fallbackServices: playout.fallbackServices,
            }
          : null
      }),

    /** Any CAP that it carries goes to the inbox, for a user who may add to it. */
    inspect: allowed('outputs.test')
      .input(uploaded)
      .mutation(async ({ ctx, input }): Promise<{ report: StreamReport; alerts: number; inboxIds: string[] }> => {
        const { path, name } = files.upload(input.uploadId, ctx.user.id, 'stream')
        const { report, alerts } = await runWorker<Inspection>(import.meta.url, 'inspect', path).finally(() =>
          rm(path, { force: true }),
        )
        const read =
          alerts.length > 0 && may(ctx.user, 'alerts.handle')
            ? await inbox.read(alerts.map(({ content }) => content))
            : []
        const kept = []
        for (const [index, file] of read.entries())
          kept.push(...(await inbox.keep(file, `${name}: ${alerts[index]?.name ?? ''}`, BY_HAND)))
        return { report, alerts: alerts.length, inboxIds: kept.map(({ id }) => id) }
      }),

    /** What this computer has of the programs that television can use. */
    installation: allowed('outputs.test').query(async () => {
      const [gnuRadio, ffmpeg] = await Promise.all([findGnuRadio(), runFfmpeg(['-version']).catch(() => undefined)])
      return { gnuRadio, hasFfmpeg: ffmpeg?.status === 0 }
    }),

    readCodes: configuring.mutation(({ ctx, input }) =>
      readCodeTable(files.upload(input.uploadId, ctx.user.id, 'codes').path, areas),
    ),

    /** Returns the name by which an output finds it. */
    keepProgramme: configuring.mutation(async ({ ctx, input }) => {
      const { path, name, sha256 } = files.upload(input.uploadId, ctx.user.id, 'programme')
      const folder = join(platform.folder, 'television', 'programmes')
      const kept = `${sha256.slice(0, 8)}-${name.replace(/[^\p{L}\d._-]+/gu, '_').slice(-80)}`
      await mkdir(folder, { recursive: true })
      await rename(path, join(folder, kept))
      return { path: kept }
    }),
  })
}

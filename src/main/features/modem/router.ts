import { z } from 'zod'
import { may } from '../../../shared/accounts.ts'
import { MOST_RECORDED_SECONDS, simulatedChannelSchema } from '../../../shared/channels/modem.ts'
import { idField } from '../../../shared/fields.ts'
import { BY_AIR } from '../../../shared/sources.ts'
import type { Files } from '../../platform/files.ts'
import { Turns } from '../../platform/links/turns.ts'
import { allowed, router } from '../../platform/rpc.ts'
import { runWorker } from '../../platform/worker.ts'
import type { Inbox } from '../inbox/index.ts'
import type { Receivers } from './receivers.ts'
import type { Recordings } from './recordings.ts'
import type { Verdict } from './self-test.worker.ts'

interface Needs {
  files: Files
  inbox: Inbox
  receivers: Receivers
  recordings: Recordings
}

const one = z.object({ id: idField })
const named = z.object({ name: z.string().max(200) })
const LISTED_ARRIVALS = 20

export function modemRouter({ files, inbox, receivers, recordings }: Needs) {
  const reading = allowed('station.view')
  const testing = allowed('outputs.test')
  // Two at once would starve a transmitter.
  const trials = new Turns()
  return router({
    selfTest: testing
      .input(simulatedChannelSchema.extend({ isOneSeg: z.boolean() }))
      .mutation(({ input }) => trials.take('routine', () => runWorker<Verdict>(import.meta.url, 'self-test', input))),

    heard: reading.input(one).query(({ input }) => receivers.find(input.id)?.listener.heard ?? null),
    arrivals: reading.query(({ ctx }) =>
      inbox
        .list(ctx.user)
        .filter(({ sourceIds }) => sourceIds.includes(BY_AIR))
        .slice(0, LISTED_ARRIVALS)
        .map((row) => ({ row, rings: row.standing === 'live' ? inbox.received.rings(row.id) : [] })),
    ),

    recordings: reading.query(() => recordings.list()),
    record: testing
      .input(one.extend({ seconds: z.int().min(1).max(MOST_RECORDED_SECONDS) }))
      .mutation(async ({ input }) => ({ name: await recordings.record(input.id, input.seconds) })),
    addRecording: testing.input(z.object({ metaId: idField, dataId: idField })).mutation(async ({ ctx, input }) => {
      const [meta, data] = [
        files.upload(input.metaId, ctx.user.id, 'stream'),
        files.upload(input.dataId, ctx.user.id, 'stream'),
      ]
      return { name: await recordings.add(meta, data) }
    }),
    removeRecording: testing.input(named).mutation(({ input }) => recordings.remove(input.name)),
    replaying: reading.query(() => recordings.replaying),
    replay: testing
      .input(named)
      .mutation(({ ctx, input }) => recordings.replay(input.name, may(ctx.user, 'alerts.handle'))),
    stopReplay: testing.mutation(() => recordings.stop()),
  })
}

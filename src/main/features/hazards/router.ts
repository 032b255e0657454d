import { z } from 'zod'
import { idField, recordIdField } from '../../../shared/fields.ts'
import { DRAWN_LAYERS, isOneOf, TILED_LAYERS } from '../../../shared/sources.ts'
import type { Files } from '../../platform/files.ts'
import { allowed, router } from '../../platform/rpc.ts'
import type { Poller, Sources } from '../sources/index.ts'
import type { Layers } from './layers.ts'
import type { Overlays } from './overlays.ts'

interface Needs {
  files: Files
  sources: Sources
  poller: Poller
  layers: Layers
  overlays: Overlays
}

const source = z.object({ id: recordIdField })

export function hazardsRouter({ files, sources, poller, layers, overlays }: Needs) {
  const watching = allowed('station.watch')
  return router({
    list: watching.query(() => {
      const inUse = sources
        .all()
        .filter(({ enabled }) => enabled)
        .map(({ id, kind, name }) => ({ id, kind, name, ...poller.status(id) }))
      const shown = inUse
        .filter(({ kind }) => isOneOf([...DRAWN_LAYERS, ...TILED_LAYERS], kind))
        .map(({ heardAt, problem, ...layer }) => {
          const kept = isOneOf(TILED_LAYERS, layer.kind)
            ? { asOf: heardAt, digest: String(heardAt) }
            : layers.kept(layer.id)
          return { ...layer, asOf: kept?.asOf ?? null, digest: kept?.digest ?? '', isFailing: problem !== null }
        })
      const feeds = inUse.filter(({ kind }) => kind === 'cap-feed')
      // The inbox is only as fresh as its stalest feed.
      const heard = feeds.flatMap(({ heardAt }) => heardAt ?? [])
      const inbox = {
        asOf: heard.length > 0 ? Math.min(...heard) : null,
        isFailing: feeds.some(({ problem }) => problem !== null),
      }
      return { layers: shown, inbox, extent: overlays.extent() }
    }),
    features: watching.input(source).query(({ input }) => layers.features(input.id)),
    load: allowed('records.manage')
      .input(source.extend({ uploadId: idField }))
      .mutation(({ ctx, input }) =>
        layers.load(sources.get(input.id), files.upload(input.uploadId, ctx.user.id, 'hazards').path),
      ),
  })
}

import type { Content } from '../../../shared/alerts/content.ts'
import { NO_PLACE, rule, type Family } from '../../platform/journal/sharing.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Areas } from '../areas/index.ts'
import { messageDiscarded, messageIssued, messageReturned, messageSubmitted, settleLatest } from './entries.ts'
import type { Messages } from './messages.ts'
import type { Territory } from './territory.ts'

/** No jurisdiction holds it. */
const OUT_OF_REACH = ''

export function alertSharing(store: Store, areas: Areas, messages: Messages, territory: Territory): Family {
  const isKnown = (id: string): boolean =>
    store.get('SELECT 1 FROM alert_contents WHERE message_id = ?', id) !== undefined
  const lackingIn = ({ infos }: Content): string | undefined =>
    infos
      .flatMap((info) => info.areas)
      .flatMap(({ areaIds }) => areaIds)
      .find((id) => areas.lacking(id))
  const onlyItsAuthor = (): (typeof NO_PLACE)[] => [NO_PLACE]
  return {
    name: 'alert',
    topics: ['alerts'],
    // A warning must leave by the station's own outputs, whatever the others make of it.
    isOwnAffair: true,
    rules: [
      rule({
        kind: messageSubmitted,
        lacks: ({ message: { followsId }, content }) =>
          followsId === null || isKnown(followsId) ? lackingIn(content) : followsId,
        places: ({ message: { followsId }, content }, _id, jurisdiction) => [
          NO_PLACE,
          ...territory
            .overreachReplacing({ jurisdiction }, content, followsId === null ? undefined : messages.content(followsId))
            .map(() => OUT_OF_REACH),
        ],
      }),
      rule({ kind: messageReturned, places: onlyItsAuthor }),
      rule({ kind: messageDiscarded, places: onlyItsAuthor }),
      rule({ kind: messageIssued, lacks: (_body, id) => (isKnown(id) ? undefined : id), places: onlyItsAuthor }),
    ],
    forget(id) {
      // What has left by this station's outputs cannot be unsaid.
      if (store.get('SELECT 1 FROM alert_dispatches WHERE message_id = ?', id)) return
      const row = store.get<{ alertId: string }>('SELECT alert_id AS alertId FROM alert_messages WHERE id = ?', id)
      for (const table of ['alert_documents', 'alert_contents'])
        store.run(`DELETE FROM ${table} WHERE message_id = ?`, id)
      store.run('DELETE FROM alert_messages WHERE id = ?', id)
      if (row) settleLatest(store, row.alertId)
    },
  }
}

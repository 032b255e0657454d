import { PEER_CHANNEL } from '../../../shared/channels/peer.ts'
import { useOutputs, type OutputRow } from '../equipment/queries.ts'

export function usePeers(): OutputRow[] {
  return useOutputs().data?.filter(({ channel }) => channel === PEER_CHANNEL) ?? []
}

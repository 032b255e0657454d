import type { RequestPolicy } from '../../../shared/sync.ts'
import type { Files } from '../../platform/files.ts'
import { Replica } from '../../platform/journal/replica.ts'
import type { Family } from '../../platform/journal/sharing.ts'
import type { LocalSettings } from '../../platform/local-settings.ts'
import { Attachments } from './attachments.ts'
import { Bundles } from './bundles.ts'
import { Chains } from './chains.ts'
import { recordConflicts } from './conflicts.ts'
import { Hub } from './hub.ts'
import { Peers } from './peers.ts'
import { Refusals } from './refusals.ts'
import { RequestLog } from './request-log.ts'
import { Requests, type RequestNeeds } from './requests.ts'
import { Roster, type Membership } from './roster.ts'

export interface MemberNeeds extends RequestNeeds {
  files: Files
  /** What is shared, from the features that own it. */
  families: Family[]
}

/** The working parts of a station that belongs to a network. */
export interface Member {
  roster: Roster
  refusals: Refusals
  chains: Chains
  attachments: Attachments
  peers: Peers
  bundles: Bundles
  requestLog: RequestLog
  requests: Requests
  hub: Hub
}

export function buildMember(
  needs: MemberNeeds,
  membership: Membership,
  policy: LocalSettings<RequestPolicy>,
  renew: () => void,
): Member {
  const { platform, files, families } = needs
  const roster = new Roster(platform.store, membership)
  const refusals = new Refusals(platform)
  const requestLog = new RequestLog(platform, roster)
  const replica = new Replica(platform, [...families, roster.family(), requestLog.family()], {
    authorityOf: (chain) => roster.authorityOf(chain),
    refused: ({ station, sequence, type }, standing, error) =>
      refusals.add(standing, roster.authorityOf(station).seatId, 1, { station, sequence, type, err: error }),
    settled: (subject, applied) => recordConflicts(platform, subject, applied),
  })
  platform.journal.overseer = replica
  const chains = new Chains({ platform, roster, replica, refusals, renew })
  const attachments = new Attachments({ platform, files, replica, refusals })
  const core = { platform, roster, refusals, chains, attachments }
  const peers = new Peers(core)
  const requests = new Requests({ ...needs, roster, peers, requestLog, policy })
  return {
    ...core,
    peers,
    requestLog,
    requests,
    bundles: new Bundles({ ...core, peers }),
    hub: new Hub({ ...core, peers, requests }),
  }
}

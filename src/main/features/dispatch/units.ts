import { toSingleLine } from '../../../protocols/text/latin.ts'
import type { Account } from '../../../shared/accounts.ts'
import { isWithin } from '../../../shared/areas.ts'
import { distanceKm } from '../../../shared/coordinates.ts'
import { inLanguage } from '../../../shared/messages/index.ts'
import type { Evidence } from '../../../shared/outputs.ts'
import { STALE_FIX_MS, type SendingState } from '../../../shared/radio.ts'
import { shorten } from '../../../shared/text.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Areas } from '../areas/index.ts'
import type { Incident, Incidents } from '../incidents/index.ts'
import type { Gateway } from '../radio/index.ts'
import type { Assignment } from './assignments.ts'
import type { Dispatcher } from './dispatcher.ts'

export interface Needs {
  platform: Platform
  areas: Areas
  incidents: Incidents
  gateway: Gateway
  dispatcher: Dispatcher
}

export interface Candidate {
  ssi: number
  name: string
  km: number | null
  /** When its position was taken. Null where its posting stands in for one. */
  fixedAt: number | null
  /** Why it is not available. */
  hindrance: 'emergency' | 'assigned' | 'status' | 'off' | null
  /** The other incident's code, or its status. */
  detail: string
  /** To another incident, whatever else hinders it. */
  isAssigned: boolean
}

export interface Unit extends Pick<Assignment, 'id' | 'ssi' | 'stage' | 'changedAt'> {
  name: string
  delivery: { state: SendingState; evidence: Evidence | null } | null
}

/** About three parts. The operator may lengthen it. */
const ORDER_LIMIT = 340

/** The radios that were sent to an incident. */
export function unitsOf({ incidents, gateway, dispatcher }: Needs, user: Account, incidentId: string): Unit[] {
  return dispatcher.assignments
    .ofIncident(incidents.visible(user, incidentId).id)
    .map(({ id, ssi, stage, changedAt, messageId }) => {
      const [sending] = gateway.traffic.sendings('WHERE message_id = ?', messageId)
      const delivery = sending ? { state: sending.state, evidence: sending.evidence } : null
      return { id, ssi, stage, changedAt, name: gateway.fleet.nameOf(ssi), delivery }
    })
}

/** Available ones first; among them, those whose place is known for sure, nearest first. */
export function candidatesFor(needs: Needs, user: Account, incident: Incident): Candidate[] {
  const { platform, areas, incidents, gateway, dispatcher } = needs
  const { fleet, tracker, emergencies } = gateway
  const scene = incident.fields.position ?? areas.centreOf(incident.fields.areaId)
  const states = tracker.states(incident.exercise)
  const inDanger = emergencies.open().filter(({ exercise }) => incident.exercise || !exercise)
  const jobs = dispatcher.assignments.open().filter(({ exercise }) => incident.exercise || !exercise)

  function availability(ssi: number): Pick<Candidate, 'hindrance' | 'detail'> {
    const state = states.get(ssi)
    const job = jobs.find((each) => each.ssi === ssi)
    const other = job && incidents.get(job.incidentId)
    const status = state?.status && fleet.status(state.status.value)
    if (inDanger.some((each) => each.ssi === ssi)) return { hindrance: 'emergency', detail: '' }
    if (other) return { hindrance: 'assigned', detail: isWithin(other.areaPath, user.jurisdiction) ? other.code : '' }
    if (state?.isOff) return { hindrance: 'off', detail: '' }
    const isBusy = status && ['unavailable', 'en-route', 'on-scene'].includes(status.meaning)
    return isBusy ? { hindrance: 'status', detail: status.name } : { hindrance: null, detail: '' }
  }

  const rank = ({ hindrance, fixedAt }: Candidate): number =>
    2 * Number(hindrance !== null) + Number(platform.clock.now() - (fixedAt ?? 0) > STALE_FIX_MS)
  return fleet.radios
    .all()
    .filter(({ enabled, ssi }) => enabled && !jobs.some((job) => job.ssi === ssi && job.incidentId === incident.id))
    .map(({ ssi, name, areaId }) => {
      const fix = states.get(ssi)?.fix
      const place = fix?.position ?? (areaId === null ? null : areas.centreOf(areaId))
      return {
        ssi,
        name,
        km: place && scene && distanceKm(place, scene),
        fixedAt: fix?.at ?? null,
        isAssigned: jobs.some((job) => job.ssi === ssi),
        ...availability(ssi),
      }
    })
    .sort((a, b) => rank(a) - rank(b) || (a.km ?? Number.MAX_VALUE) - (b.km ?? Number.MAX_VALUE))
}

/** What and where first, since a handset shows a few lines. */
export function orderFor({ areas, incidents }: Needs, { code, fields }: Incident): string {
  const { typeId, priority, address, landmark, areaId, position, description } = fields
  const parts = [
    `${priority === 'high' ? inLanguage({ code: 'dispatch.urgent' }, 'es') : ''} ${incidents.catalogue.get(typeId).name}`,
    [address, landmark, areas.get(areaId).name].filter(Boolean).join(', '),
    position ? `${position[1].toFixed(5)},${position[0].toFixed(5)}` : '',
    code,
    description,
  ]
  return shorten(parts.map(toSingleLine).filter(Boolean).join(' | '), ORDER_LIMIT)
}

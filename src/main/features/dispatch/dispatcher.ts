import type { Account } from '../../../shared/accounts.ts'
import type { AlarmCondition } from '../../../shared/alarms.ts'
import { DISPATCHABLE, type IncidentState } from '../../../shared/incidents/lifecycle.ts'
import { inLanguage, Refusal } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { radioActor, type Author } from '../../platform/journal/entry.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import { endedAt, type Desk, type Incident, type Incidents } from '../incidents/index.ts'
import type { Gateway, Incoming } from '../radio/index.ts'
import { Assignments, isOpen, type Assignment } from './assignments.ts'

interface Needs {
  platform: Platform
  alarms: Alarms
  incidents: Incidents
  desk: Desk
  gateway: Gateway
}

type Key = 'en-route' | 'on-scene' | 'finished'

/** A unit's last report often follows its "finished". */
const AFTERWORD_MS = 10 * MINUTE
const NO_ANSWER_MS = 3 * MINUTE

const isDispatchable = ({ enabled, state }: Incident): boolean => enabled && DISPATCHABLE.includes(state)

/** Sends radios to incidents, and turns what they answer into the incident's timeline. */
export class Dispatcher {
  readonly assignments: Assignments
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
    this.assignments = new Assignments(needs.platform)
    needs.gateway.subscribe((incoming) => this.#heard(incoming))
    needs.platform.repeat(SECOND, () => this.#review())
  }

  /** A radio works one incident at a time. One that is busy is taken off its own only if `reassign` says so. */
  dispatch(user: Account, request: { incidentId: string; ssis: number[]; text: string; reassign: boolean }): void {
    const { platform, incidents, gateway } = this.#needs
    const incident = incidents.visible(user, request.incidentId)
    const { id: incidentId, exercise, areaPath } = incident
    if (!isDispatchable(incident))
      throw new Refusal(incident.state === 'entered' ? 'dispatch.validateFirst' : 'incident.wrongState')
    const author = { actor: user.id }
    platform.store.transaction(() => {
      const sent = distinct(request.ssis).filter((ssi) => {
        if (!gateway.fleet.radio(ssi)?.enabled) throw new Refusal('record.missing')
        const earlier = this.assignments.latestOf(ssi, exercise)
        if (earlier && isOpen(earlier)) {
          if (earlier.incidentId === incidentId) return false
          if (!request.reassign) throw new Refusal('dispatch.busy', { name: gateway.fleet.nameOf(ssi) })
          incidents.visible(user, earlier.incidentId)
          this.#release(earlier, author)
        }
        const messageId = gateway.send({
          to: { ssi },
          text: request.text,
          exercise,
          areaPath,
          author: user.name,
          immediate: true,
        })
        this.assignments.add({ incidentId, ssi, exercise, messageId })
        return true
      })
      if (sent.length > 0) this.#note(incidentId, 'out', sent, request.text, author)
    })
  }

  standDown(user: Account, incidentId: string, ssi: number): void {
    const { platform, incidents } = this.#needs
    const { id } = incidents.visible(user, incidentId)
    const assignment = this.assignments.ofIncident(id).find((each) => each.ssi === ssi && isOpen(each))
    if (assignment) platform.store.transaction(() => this.#release(assignment, { actor: user.id }))
  }

  /** With no `author` its incident has ended, and that is on the timeline already. */
  #release(assignment: Assignment, author?: Author): void {
    const { incidents, gateway } = this.#needs
    const { incidentId, ssi, exercise, messageId, stage } = assignment
    const hasLeft = this.#mayKnow(assignment)
    const code = hasLeft ? 'dispatch.standDown' : 'dispatch.withdrawn'
    const text = inLanguage({ code, params: { code: incidents.get(incidentId).code } }, 'es')
    gateway.withdraw(messageId)
    this.assignments.move(assignment, 'released')
    if (hasLeft && (author ?? stage !== 'on-scene')) gateway.notify(ssi, exercise, text)
    if (author) this.#note(incidentId, 'out', [ssi], text, author)
  }

  /** Its order has left, or has failed and been given by voice. */
  #mayKnow({ messageId }: Assignment): boolean {
    const [sending] = this.#needs.gateway.traffic.sendings('WHERE message_id = ?', messageId)
    return !sending || sending.inDoubt || sending.state !== 'queued'
  }

  #heard({ from, exercise, content }: Incoming): boolean {
    const { platform, incidents } = this.#needs
    // In a public drill a real radio works an exercise, unless it has a real incident.
    const [assignment] = distinct([exercise, true])
      .flatMap((each) => this.assignments.latestOf(from, each) ?? [])
      .filter((each) => each.exercise === exercise || this.#needs.gateway.terminals.inPublicDrill())
      .sort((a, b) => Number(isOpen(b)) - Number(isOpen(a)))
    if (!assignment) return false
    const incident = incidents.get(assignment.incidentId)
    const isWorking = isOpen(assignment) && isDispatchable(incident)
    const isAfterword = assignment.stage === 'finished' && platform.clock.now() - assignment.changedAt < AFTERWORD_MS
    const author = { actor: radioActor(from) }
    if (content.kind === 'text' && incident.enabled && (isWorking || isAfterword))
      this.#note(incident.id, 'in', [from], content.text, author)
    if (content.kind !== 'status' || !isWorking) return false
    const { meaning, name } = content
    // A key pressed before the order has left may be about some other job, so it is only noted.
    if ((meaning === 'en-route' || meaning === 'on-scene' || meaning === 'finished') && this.#mayKnow(assignment))
      this.#step(assignment, incident, meaning, name)
    else this.#note(incident.id, 'in', [from], name, author)
    return false
  }

  #step(assignment: Assignment, incident: Incident, key: Key, label: string): void {
    const { platform, desk, gateway } = this.#needs
    const { ssi, stage } = assignment
    if (stage === key) return
    const author = { actor: radioActor(ssi) }
    // "Finished" as a first answer may be the end of its last job, and must not turn this one green.
    if (stage === 'sent' && key === 'finished') return this.#note(incident.id, 'in', [ssi], label, author)
    this.assignments.move(assignment, key)
    const isAttended = this.assignments.ofIncident(incident.id).some((each) => isOpen(each) && each.stage !== 'sent')
    desk.append(
      incident.id,
      {
        kind: 'follow-up',
        at: platform.clock.now(),
        state: stateAfter(incident.state, key, isAttended),
        coordinator: gateway.fleet.nameOf(ssi),
        action: label,
        minutes: null,
        institutionIds: [],
      },
      author,
    )
  }

  #note(incidentId: string, direction: 'in' | 'out', ssis: number[], text: string, author: Author): void {
    const { platform, desk, gateway } = this.#needs
    const radio = ssis.map((ssi) => gateway.fleet.nameOf(ssi)).join(', ')
    desk.append(incidentId, { kind: 'radio', at: platform.clock.now(), direction, radio, text }, author)
  }

  /** Frees the radios of incidents that have ended, and alarms for orders that nobody has answered. */
  #review(): void {
    const { platform, alarms, incidents, gateway } = this.#needs
    const conditions = this.assignments.open().flatMap((assignment): AlarmCondition | [] => {
      if (!incidents.pathOf(assignment.incidentId)) {
        this.assignments.move(assignment, 'released')
        return []
      }
      const incident = incidents.get(assignment.incidentId)
      const alarm = (code: 'alarm.notEnRoute' | 'alarm.endedElsewhere'): AlarmCondition => ({
        key: `dispatch ${assignment.id}`,
        priority: incident.exercise ? 'low' : 'medium',
        message: { code, params: { name: gateway.fleet.nameOf(assignment.ssi), code: incident.code } },
        areaPath: incident.areaPath,
        page: `/incidents/${incident.id}`,
      })
      if (!isDispatchable(incident)) {
        // What another station recorded never sends anything from here.
        if (endedAt(platform.journal, incident) !== platform.journal.stationId) return alarm('alarm.endedElsewhere')
        platform.store.transaction(() => this.#release(assignment))
        return []
      }
      if (assignment.stage !== 'sent') return []
      const [sending] = gateway.traffic.sendings('WHERE message_id = ?', assignment.messageId)
      const isLost = sending?.state === 'failed' || sending?.state === 'unconfirmed'
      if (!isLost && platform.clock.now() - assignment.changedAt < NO_ANSWER_MS) return []
      return alarm('alarm.notEnRoute')
    })
    alarms.reconcile('dispatch', conditions)
  }
}

/** The most advanced unit speaks for the incident, and it is concluded when the last one at work has finished. */
function stateAfter(current: IncidentState, key: Key, isAttended: boolean): 'mobilising' | 'working' | 'concluded' {
  if (key === 'finished' && !isAttended) return 'concluded'
  return key === 'on-scene' || current === 'working' ? 'working' : 'mobilising'
}

import { v7 as uuid } from 'uuid'
import { emptyArea } from '../../shared/alerts/content.ts'
import { BLANK_DAMAGE } from '../../shared/damage/records.ts'
import type { DrillStep } from '../../shared/drills.ts'
import { DAILY_EVENT_ID } from '../../shared/incidents/records.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { BLANK_SHELTER } from '../../shared/shelters/records.ts'
import { MINUTE } from '../../shared/time.ts'
import { submitAndApprove } from '../demo/crew.ts'
import { KEYS } from '../demo/field.ts'
import { until } from '../platform/clock.ts'
import { shaking, wave } from '../simulators/sea.ts'
import type { Ocean } from './ocean.ts'
import { FIRST_SSI, type Stage } from './stage.ts'

type Step<Kind extends DrillStep['do']> = Extract<DrillStep, { do: Kind }>

const PATIENCE_MS = MINUTE
/** How long the detector has to show what it makes of the sea. */
const JUDGING_MS = { shaking: 6 * MINUTE, wave: 12 * MINUTE }

/** What the crew and the world do at each step, through the same calls as the console. Each refuses if it did not come about. */
export class Acts {
  /** The messages that have been issued, oldest first. */
  readonly issued: string[] = []
  readonly #stage: Stage
  readonly #ocean: Ocean
  readonly #signal: AbortSignal
  /** Lets the drill's clock run until a condition holds or an instant has come. */
  readonly #pass: (untilAt: number, isDone: () => boolean) => Promise<void>
  readonly #incidents = new Map<string, string>()

  constructor(
    stage: Stage,
    ocean: Ocean,
    signal: AbortSignal,
    pass: (untilAt: number, isDone: () => boolean) => Promise<void>,
  ) {
    this.#stage = stage
    this.#ocean = ocean
    this.#signal = signal
    this.#pass = pass
  }

  play(step: DrillStep): Promise<void> | void {
    switch (step.do) {
      case 'earthquake':
        return this.#earthquake(step)
      case 'shaking':
      case 'wave':
        return this.#moveSea(step)
      case 'alert':
        return this.#alert(step)
      case 'field-station':
        return this.#fieldStation()
      case 'call':
        return this.#call(step)
      case 'dispatch':
        return this.#dispatch(step)
      case 'damage':
        return this.#damage(step)
      case 'shelter':
        return this.#shelter(step)
      case 'all-clear':
        return this.#allClear()
    }
  }

  /** For what real links do, in real time. */
  async sees(isSo: () => boolean): Promise<void> {
    await until(() => this.#signal.aborted || isSo(), PATIENCE_MS)
    this.#signal.throwIfAborted()
    if (!isSo()) throw new Refusal('drill.noAnswer')
  }

  #earthquake({ position, magnitude, depthKm, place }: Step<'earthquake'>): void {
    const { centre, crew, clock } = this.#stage
    centre.services.quakes.type(
      undefined,
      { at: clock.now(), position, magnitude, depthKm, place },
      { actor: crew.approver.id },
    )
  }

  async #moveSea(step: Step<'shaking' | 'wave'>): Promise<void> {
    const what = step.do
    this.#ocean.disturb((now) => (step.do === 'wave' ? wave(now, step.mm, step.periodMinutes) : shaking(now, step.mm)))
    const from = this.#stage.clock.now()
    const has = (kind: 'shaking' | 'tsunami'): boolean =>
      this.#ocean.events().some((event) => event.kind === kind && event.lastAt > from - MINUTE)
    await this.#pass(from + JUDGING_MS[what], () => has('tsunami'))
    if (what === 'wave' && !has('tsunami')) throw new Refusal('drill.waveMissed')
    if (what === 'shaking' && (has('tsunami') || !has('shaking'))) throw new Refusal('drill.shakingMisjudged')
  }

  /** A warning that the trainees have sent stands. Otherwise the watch's draft is taken, if it has made one. */
  #alert({ template, headline, areas }: Step<'alert'>): void {
    const { centre, crew, clock } = this.#stage
    const { messages, drafts, approvals } = centre.services
    const theirs = messages
      .latestOfEach(clock.now())
      .find(({ id, kind }) => kind === 'alert' && !this.issued.includes(id))
    if (theirs) {
      this.issued.push(theirs.id)
      return
    }
    const begun = messages.unissued().at(-1) ?? drafts.fromTemplate(crew.writer, template)
    if (begun.state === 'submitted') approvals.sendBack(crew.approver, begun.id, 'Simulacro')
    const [content, { revision, authorId }] = [messages.content(begun.id), messages.get(begun.id)]
    const infos = content.infos.map((info) => ({
      ...info,
      ...(headline && { headline }),
      areas: [{ ...emptyArea(), areaIds: areas }],
    }))
    const writer = centre.services.accounts.byId(authorId) ?? crew.writer
    drafts.save(writer, begun.id, revision, { ...content, infos })
    submitAndApprove(centre.services, { ...crew, writer }, begun)
    this.issued.push(begun.id)
  }

  async #fieldStation(): Promise<void> {
    const { centre, field, crew } = this.#stage
    const { identifier, xml } = centre.services.messages.issued(this.issued.at(-1) ?? '')
    const arrived = (): ReturnType<typeof field.inbox.list>[number] | undefined =>
      field.inbox.list(crew.approver).find((row) => row.identifier === identifier)
    await this.#stage.tuneIn(true)
    await this.sees(() => arrived() !== undefined).finally(() => this.#signal.aborted || this.#stage.tuneIn(false))
    const { id = '', summary } = arrived() ?? {}
    const isTrusted = summary && 'signature' in summary && summary.signature.state === 'trusted'
    if (!isTrusted || !xml.equals(await field.inbox.original(crew.approver, id)))
      throw new Refusal('drill.arrivedChanged')
  }

  #call({ key, type, area, address, position, priority, description }: Step<'call'>): void {
    const { centre, crew, clock } = this.#stage
    const { id } = centre.services.desk.register(crew.writer, uuid(), {
      ...{
        eventId: DAILY_EVENT_ID,
        typeId: type,
        areaId: area,
        address,
        position,
        priority,
        description,
        occurredAt: clock.now(),
      },
      ...{ phone: '000 000 000', informantName: '', landmark: '', altitude: null, firstAction: '', reference: '' },
    })
    this.#incidents.set(key, id)
  }

  async #dispatch({ incident: key, radio }: Step<'dispatch'>): Promise<void> {
    const { centre, crew, clock, scenario, ends } = this.#stage
    const { incidents, desk, dispatcher } = centre.services
    const { handsets } = ends.radio
    const { id, code, state, fields } = incidents.get(this.#incidents.get(key) ?? '')
    const ssi = FIRST_SSI + scenario.radios.findIndex(({ name }) => name === radio)
    if (state === 'entered')
      desk.addItem(crew.writer, id, state, {
        kind: 'validation',
        at: clock.now(),
        state: 'unanswered',
        means: 'telephone',
        note: '',
      })
    dispatcher.dispatch(crew.writer, {
      incidentId: id,
      ssis: [ssi],
      text: `${fields.address.slice(0, 80)} | ${code}`,
      reassign: true,
    })
    await this.sees(() => handsets.texts.some(({ to, text }) => to === ssi && text.includes(code)))
    for (const [status, stage] of [
      [KEYS.enRoute, 'en-route'],
      [KEYS.onScene, 'on-scene'],
    ] as const) {
      handsets.pressStatus(ssi, status)
      await this.sees(() => dispatcher.assignments.latestOf(ssi, true)?.stage === stage)
    }
  }

  #damage({ incident: key, type, quantity }: Step<'damage'>): void {
    const { centre, crew, clock } = this.#stage
    const { assessments } = centre.services
    const id = this.#incidents.get(key) ?? ''
    const current = assessments
      .view(crew.writer, id)
      .find(({ state, fields }) => state === 'current' && fields.damageTypeId === type && fields.site === '')
    assessments.assess(crew.writer, id, uuid(), current?.id ?? null, {
      ...BLANK_DAMAGE,
      damageTypeId: type,
      quantity,
      at: clock.now(),
    })
  }

  #shelter({ name, type, area, capacity, people }: Step<'shelter'>): void {
    const { centre, crew, clock } = this.#stage
    const { shelterDesk, shelters } = centre.services
    const id = shelterDesk.save(crew.approver, undefined, { ...BLANK_SHELTER, name, type, areaId: area, capacity })
    shelterDesk.open(crew.approver, id, DAILY_EVENT_ID, clock.now())
    shelterDesk.count(crew.writer, id, shelters.stays(id)[0]?.id ?? '', {
      at: clock.now(),
      families: null,
      groups: [],
      unsorted: people,
    })
  }

  async #allClear(): Promise<void> {
    const { centre, crew } = this.#stage
    const { messages, drafts, outbox } = centre.services
    const { alertId } = messages.get(this.issued.at(-1) ?? '')
    const latest = messages.latest(alertId)
    const ending = latest?.kind === 'all-clear' ? latest : drafts.followUp(crew.writer, alertId, 'all-clear')
    if (ending !== latest) submitAndApprove(centre.services, crew, ending)
    this.issued.push(ending.id)
    await this.sees(() => outbox.deliveries.ofMessage(ending.id).every(({ confirmedAt }) => confirmedAt !== null))
  }
}

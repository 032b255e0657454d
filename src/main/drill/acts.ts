import { v7 as uuid } from 'uuid'
import { emptyArea } from '../../shared/alerts/content.ts'
import { isClosing } from '../../shared/alerts/lifecycle.ts'
import { BLANK_DAMAGE } from '../../shared/damage/records.ts'
import type { DrillStep, StepOutcome } from '../../shared/drills.ts'
import { DAILY_EVENT_ID } from '../../shared/incidents/records.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { BLANK_SHELTER } from '../../shared/shelters/records.ts'
import { MINUTE } from '../../shared/time.ts'
import { submitAndApprove } from '../demo/crew.ts'
import { KEYS } from '../demo/field.ts'
import type { AlertMessage } from '../features/alerts/index.ts'
import { until } from '../platform/clock.ts'
import { shaking, wave } from '../simulators/sea.ts'
import type { Ocean } from './ocean.ts'
import { FIRST_SSI, type Stage } from './stage.ts'

type Step<Kind extends DrillStep['do']> = Extract<DrillStep, { do: Kind }>

/** Where what happened is not simply the step as written, done now. */
export type Facts = Partial<Pick<StepOutcome, 'detail' | 'at' | 'isByTrainees'>>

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

  async play(step: DrillStep): Promise<Facts> {
    switch (step.do) {
      case 'alert':
        return this.#alert(step)
      case 'all-clear':
        return this.#allClear()
      case 'earthquake':
        this.#earthquake(step)
        break
      case 'shaking':
      case 'wave':
        await this.#moveSea(step)
        break
      case 'field-station':
        await this.#fieldStation()
        break
      case 'call':
        this.#call(step)
        break
      case 'dispatch':
        await this.#dispatch(step)
        break
      case 'damage':
        this.#damage(step)
        break
      case 'shelter':
        this.#shelter(step)
    }
    return {}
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

  /** The trainees' warning stands, if it is of this hazard and place. Otherwise a draft of it is taken, such as the watch's. */
  #alert({ template, headline, areas }: Step<'alert'>): Facts {
    const { centre, crew, clock } = this.#stage
    const { messages, drafts, approvals, templates } = centre.services
    const isOfHazard = ({ origin: { templateId } }: AlertMessage): boolean =>
      templateId === undefined || templateId === templates.find(template, true)?.id
    const isOfPlace = ({ summary }: AlertMessage): boolean =>
      areas.every((id) => summary.areaIds.some((own) => centre.services.areas.related(own, id)))
    const counted = this.#countedAlerts()
    const theirs = messages
      .latestOfEach(clock.now())
      .find((each) => !isClosing(each.kind) && !counted.includes(each.alertId) && isOfHazard(each) && isOfPlace(each))
    if (theirs) {
      this.issued.push(theirs.id)
      return {
        detail: `${theirs.summary.headline} · ${theirs.summary.place}`,
        at: theirs.changedAt,
        isByTrainees: true,
      }
    }
    const begun =
      messages.unissued().findLast((each) => each.kind === 'alert' && isOfHazard(each)) ??
      drafts.fromTemplate(crew.writer, template)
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
    return { detail: messages.get(begun.id).summary.headline }
  }

  #countedAlerts(): string[] {
    return this.issued.map((id) => this.#stage.centre.services.messages.get(id).alertId)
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

  /** Ends every alert that is live, whoever issued it. */
  async #allClear(): Promise<Facts> {
    const { centre, crew } = this.#stage
    const { messages, drafts, outbox } = centre.services
    const latest = messages.latestOfEach().filter(({ id, kind }) => !isClosing(kind) || !this.issued.includes(id))
    if (latest.length === 0) throw new Refusal('drill.nothingToEnd')
    const counted = this.#countedAlerts()
    const endings = latest.map((message) => {
      if (isClosing(message.kind)) return message.id
      const ending = drafts.followUp(crew.writer, message.alertId, 'all-clear')
      submitAndApprove(centre.services, crew, ending)
      return ending.id
    })
    this.issued.push(...endings)
    await this.sees(() =>
      endings.flatMap((id) => outbox.deliveries.ofMessage(id)).every(({ confirmedAt }) => confirmedAt !== null),
    )
    if (latest.some(({ kind, alertId }) => kind === 'cancel' && counted.includes(alertId)))
      throw new Refusal('drill.cancelledInstead')
    return latest.every(({ kind }) => isClosing(kind))
      ? { at: Math.max(...latest.map(({ changedAt }) => changedAt)), isByTrainees: true }
      : {}
  }
}

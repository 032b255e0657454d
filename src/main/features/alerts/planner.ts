import { createHash } from 'node:crypto'
import type { Account } from '../../../shared/accounts.ts'
import { contentProblems, strayBraces } from '../../../shared/alerts/checks.ts'
import type { Content } from '../../../shared/alerts/content.ts'
import { filled } from '../../../shared/alerts/fills.ts'
import { isClosing } from '../../../shared/alerts/lifecycle.ts'
import type { Notice } from '../../../shared/alerts/notice.ts'
import { standardProblems } from '../../../shared/alerts/standard.ts'
import type { Message } from '../../../shared/messages/index.ts'
import { mayCarry, type Output } from '../../../shared/outputs.ts'
import { nothingToSend, type History, type Preview } from '../../platform/outbox/channel.ts'
import type { Outbox } from '../../platform/outbox/outbox.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Equipment } from '../equipment/index.ts'
import { cautionsOn, leavesGroundOut } from './cautions.ts'
import type { AlertMessage, Messages } from './messages.ts'
import type { Territory } from './territory.ts'

interface Needs {
  platform: Platform
  outbox: Outbox
  equipment: Equipment
  messages: Messages
  territory: Territory
}

export type OutputPlan = Pick<Output, 'id' | 'channel' | 'name' | 'mode'> & Preview

/** An output's plan as people see it. */
export type ShownOutput = Omit<OutputPlan, 'targets'> & { targets: Omit<OutputPlan['targets'][number], 'payload'>[] }

export function withoutPayloads(plan: OutputPlan): ShownOutput {
  return { ...plan, targets: plan.targets.map(({ payload, ...target }) => target) }
}

export interface Plan {
  content: Content
  notice: Notice
  outputs: OutputPlan[]
  /** While there is any, this user can neither submit nor approve. */
  problems: Message[]
  /** These block nothing, and the approver must have seen them. */
  cautions: Message[]
  /** Changes with the message and with anything that would leave, so an approval can name just what it saw. */
  digest: string
}

/** Works out what each output would carry. The preview and the approval both come from here. */
export class Planner {
  readonly #needs: Needs
  readonly #advisers: ((message: AlertMessage) => Message[])[] = []

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** For a later feature that knows something about a message. */
  consult(adviser: (message: AlertMessage) => Message[]): void {
    this.#advisers.push(adviser)
  }

  /** `channels` are for another station's message, which leaves here by those that were asked for. */
  plan(user: Pick<Account, 'jurisdiction'>, message: AlertMessage, channels?: string[]): Plan {
    const { platform, equipment, messages, territory } = this.#needs
    const content = filled(messages.content(message.id))
    const notice = this.#noticeOf(message, content)
    const outputs = equipment.channels
      .filter(({ name, isInput }) => !isInput && (channels ?? content.channels).includes(name))
      .flatMap(({ name }) => equipment.outputs.all().filter(({ channel }) => channel === name))
      .flatMap((output) => this.#planOutput(output, message, notice))
    const leaving = outputs.map(({ id, mode, pages, targets }) => [id, mode, pages, targets])
    const previous = message.followsId === null ? undefined : messages.content(message.followsId)
    const cautions = [
      ...this.#advisers.flatMap((adviser) => adviser(message)),
      ...(isClosing(message.kind) ? [] : cautionsOn(content, previous, territory, platform.clock.now())),
    ]
    const digest = createHash('sha256')
      .update(JSON.stringify([message.id, message.revision, leaving, cautions]))
      .digest('hex')
    return {
      content,
      notice,
      outputs,
      digest,
      cautions,
      problems: this.#problems(user, message, { content, previous, outputs }),
    }
  }

  #noticeOf(message: AlertMessage, content = filled(this.#needs.messages.content(message.id))): Notice {
    const { territory } = this.#needs
    const given = new Map(
      content.infos.map((info) => [territory.resolve(info), { ids: territory.areaIdsOf(info), areas: info.areas }]),
    )
    return {
      kind: message.kind,
      exercise: message.exercise,
      isPublic: content.scope === 'Public',
      infos: [...given.keys()],
      areaIdsOf: (info) => given.get(info)?.ids ?? [],
      givenAreasOf: (info) => given.get(info)?.areas ?? [],
    }
  }

  #planOutput(output: Output, message: AlertMessage, notice: Notice): OutputPlan[] {
    const { id, channel, name, mode } = output
    const { platform } = this.#needs
    try {
      const history = this.#history(output, message)
      // An output that carried an exercise may carry its end, even after its public drill has lapsed.
      const mustCorrect = isClosing(message.kind) && output.enabled && history.earlier.size > 0
      if (!mustCorrect && !mayCarry(output, message.exercise, platform.clock.now())) return []
      const preview = this.#preview(output, notice, history)
      if (message.exercise && mode === 'live' && preview.targets.length > 0)
        preview.warnings.unshift({ code: 'plan.publicDrill' })
      return [{ id, channel, name, mode, ...preview }]
    } catch (error) {
      // One broken output must not hold the alert back from the others.
      platform.log.error(error, `Output ${id} could not plan a message`)
      return [{ id, channel, name, mode, pages: [], facts: [], warnings: [{ code: 'plan.failed' }], targets: [] }]
    }
  }

  #preview(output: Output, notice: Notice, history: History<unknown>): Preview {
    const channel = this.#needs.equipment.channel(output.channel)
    if (!notice.isPublic && !channel.reachesOnlyResponders) return nothingToSend({ code: 'plan.notPublic' })
    if (isClosing(notice.kind) && history.earlier.size === 0) return nothingToSend({ code: 'plan.notEarlier' })
    return channel.preview(notice, { ...output, settings: channel.settingsSchema.parse(output.settings) }, history)
  }

  #history(output: Output, { alertId, followsId, kind, exercise }: AlertMessage): History<unknown> {
    const {
      platform,
      messages,
      outbox: { deliveries },
    } = this.#needs
    const { payloadSchema } = this.#needs.equipment.channel(output.channel)
    const others: History<unknown>['others'] = () =>
      deliveries
        .inForceOn(output.id)
        .filter(({ threadId }) => threadId !== alertId)
        .map(({ target, payload }) => ({ target, payload: payloadSchema.parse(payload) }))
    const sent = deliveries.ofThread(alertId)
    // A station that takes an alert over ends it wherever it would have sent it.
    const takesOver =
      sent.length === 0 && followsId !== null && isClosing(kind) && mayCarry(output, exercise, platform.clock.now())
    const earlier = takesOver
      ? this.#preview(output, this.#noticeOf(messages.get(followsId)), { earlier: new Map(), others }).targets
      : sent.filter(({ outputId, outputMode }) => outputId === output.id && outputMode === output.mode)
    return { earlier: new Map(earlier.map(({ target, payload }) => [target, payloadSchema.parse(payload)])), others }
  }

  #problems(
    user: Pick<Account, 'jurisdiction'>,
    message: AlertMessage,
    { content, previous, outputs }: Pick<Plan, 'content' | 'outputs'> & { previous: Content | undefined },
  ): Message[] {
    const { platform, messages, territory } = this.#needs
    const problems = contentProblems(content, message.exercise, platform.clock.now())
    // An ending repeats what has left already, and must never be held up for it.
    if (message.state === 'draft' && !isClosing(message.kind))
      problems.push(
        ...standardProblems(content, platform.clock.now()),
        ...(message.origin.file ? [] : strayBraces(content)),
      )
    if (isClosing(message.kind) && previous && leavesGroundOut(content, previous))
      problems.push({ code: 'draft.endingArea' })
    problems.push(...territory.overreachReplacing(user, content, previous))
    if (message.followsId !== null && message.followsId !== messages.latest(message.alertId)?.id)
      problems.push({ code: 'alert.superseded' })
    // An alert can always be ended, even when its outputs are gone.
    if (!isClosing(message.kind) && outputs.every(({ targets }) => targets.length === 0))
      problems.push({ code: 'draft.noDelivery' })
    return problems
  }
}

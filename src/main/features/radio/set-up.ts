import type { PeiEvent } from '../../../protocols/tetra/pei.ts'
import { PROTOCOL } from '../../../protocols/tetra/sds.ts'

export interface Answer {
  result: Extract<PeiEvent, { kind: 'ok' | 'error' }>
  /** All that came before the result. */
  lines: PeiEvent[]
}

type Ask = (command: string) => Promise<Answer>

const ALREADY_ROUTED = 38
const OWN_IDENTITY_TYPES = [0, 6]

const OTHER_PROTOCOLS = Object.values(PROTOCOL).filter((protocol) => protocol !== PROTOCOL.text)
// Status stays shared with the radio, which would otherwise stop sending its emergency signal.
// ATZ is never sent, since it reboots some terminals, nor AT+CTOM, which changes their mode.
const FIRST_ROUTE = `AT+CTSP=1,3,${PROTOCOL.text}`
const OTHER_ROUTES = [...OTHER_PROTOCOLS.map((protocol) => `AT+CTSP=1,3,${protocol}`), 'AT+CTSP=2,2,20']

/** Texts routed to us no longer show on the radio's own screen. */
export const GIVE_BACK = [PROTOCOL.text, ...OTHER_PROTOCOLS].map((protocol) => `AT+CTSP=0,3,${protocol}`)

/** What a terminal has been told and has said of itself. A radio can restart, and forget, behind a live link. */
export class SetUp {
  ssi: number | null = null
  signalDbm: number | null = null
  /** The routes that it does not take. Each is optional: models differ. */
  refused: string[] = []
  ignoresEchoOff = false
  #isWhole = false

  forget(): void {
    this.#isWhole = false
  }

  /** Returns its registration on the network, if it tells it. */
  async renew(ask: Ask): Promise<Extract<PeiEvent, { kind: 'registration' }> | undefined> {
    await ask('ATE0')
    await this.#route(ask)
    const lines = []
    for (const command of ['AT+CNUMF?', 'AT+CREG?', 'AT+CSQ?']) lines.push(...(await ask(command)).lines)
    const identities = lines.filter((line) => line.kind === 'identity')
    this.ssi = identities.find(({ type }) => OWN_IDENTITY_TYPES.includes(type))?.ssi ?? null
    this.signalDbm = lines.find((line) => line.kind === 'signal')?.dbm ?? null
    this.ignoresEchoOff = lines.some(({ kind }) => kind === 'echo')
    return lines.find((line) => line.kind === 'registration')
  }

  /** A radio that still has the first route has them all, unless the last attempt was cut short. */
  async #route(ask: Ask): Promise<void> {
    const isKept = ({ result }: Answer): boolean => result.kind === 'error' && result.code === ALREADY_ROUTED
    const isRefused = (answer: Answer): boolean => answer.result.kind === 'error' && !isKept(answer)
    const wasWhole = this.#isWhole
    this.#isWhole = false
    const first = await ask(FIRST_ROUTE)
    if (!wasWhole || !isKept(first)) {
      const refused = isRefused(first) ? [FIRST_ROUTE] : []
      for (const command of OTHER_ROUTES) if (isRefused(await ask(command))) refused.push(command)
      this.refused = refused
    }
    this.#isWhole = true
  }
}

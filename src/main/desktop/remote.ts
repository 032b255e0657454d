import { dialog } from 'electron'
import { setTimeout as sleep } from 'node:timers/promises'
import { inLanguage } from '../../shared/messages/index.ts'
import { SECOND } from '../../shared/time.ts'
import { networkCause } from '../platform/network-errors.ts'
import { rememberStation, type RemoteStation } from '../station-choice.ts'
import { lookAt, pinCertificate } from './pinning.ts'
import type { Voice } from './voice.ts'
import type { Windows } from './windows.ts'

const RETRY_MS = 2 * SECOND

interface Needs {
  voice: Voice
  windows: Windows
  folder: string
  /** The person did not accept a certificate seen for the first time. */
  onDeclined: () => void
}

/** Keeps the windows on another computer's station, or on a page that says why they are not. */
export class Remote {
  readonly #needs: Needs
  readonly #origin: string
  #fingerprint: string | undefined
  #isConnecting = false
  #isStopped = false

  constructor({ origin, fingerprint }: RemoteStation, needs: Needs) {
    this.#needs = needs
    this.#origin = origin
    this.#fingerprint = fingerprint
  }

  start(): void {
    const { windows, voice } = this.#needs
    if (this.#fingerprint) this.#pin(this.#fingerprint)
    // The pause keeps a page that fails while the station answers from spinning.
    windows.onLoadFailed = () => void this.#connect(RETRY_MS)
    windows.openConsole(noticePage(voice.say('connecting', { station: this.#origin }), []))
    void this.#connect(0)
  }

  stop(): Promise<void> {
    this.#isStopped = true
    return Promise.resolve()
  }

  #pin(fingerprint: string): void {
    const { windows, folder } = this.#needs
    this.#fingerprint = fingerprint
    rememberStation({ origin: this.#origin, fingerprint }, folder)
    pinCertificate(this.#origin, fingerprint, () => void this.#connect(0))
    windows.trust(this.#origin)
  }

  async #connect(afterMs: number): Promise<void> {
    if (this.#isConnecting) return
    this.#isConnecting = true
    const { windows, voice } = this.#needs
    let shown: string | undefined
    await sleep(afterMs)
    while (!this.#isStopped) {
      const trouble = await this.#trouble()
      if (!trouble) {
        windows.showStation(this.#origin)
        break
      }
      const [title, ...lines] = trouble
      const page = noticePage(title, [...lines, voice.say('retrying')])
      if (page !== shown) windows.showNotice(page)
      shown = page
      await sleep(RETRY_MS)
    }
    this.#isConnecting = false
  }

  /** Only explains: it is the pin that decides what the windows load. */
  async #trouble(): Promise<[title: string, ...lines: string[]] | undefined> {
    const { voice } = this.#needs
    const station = this.#origin
    let seen
    try {
      seen = await lookAt(station)
    } catch (error) {
      const cause = networkCause(error, new URL(station).host)
      return [voice.say('unreachable', { station }), inLanguage(cause, voice.language)]
    }
    if (!this.#fingerprint && !(await this.#accepts(seen.fingerprint))) return [voice.say('notAccepted')]
    if (seen.fingerprint === this.#fingerprint)
      return seen.namesHost ? undefined : [voice.say('otherName', { station }), voice.say('otherNameAdvice')]
    return [
      voice.say('otherCertificate', { station }),
      voice.say('expected', { fingerprint: this.#fingerprint ?? '' }),
      voice.say('found', { fingerprint: seen.fingerprint }),
      voice.say('otherCertificateAdvice', { station }),
    ]
  }

  async #accepts(fingerprint: string): Promise<boolean> {
    const { voice, onDeclined } = this.#needs
    const { response } = await dialog.showMessageBox({
      type: 'question',
      message: voice.say('firstTime', { station: this.#origin }),
      detail: voice.say('compare', { fingerprint }),
      buttons: [voice.say('cancel'), voice.say('trust')],
      defaultId: 0,
      cancelId: 0,
    })
    if (response === 1) this.#pin(fingerprint)
    else await this.stop().then(onDeclined)
    return response === 1
  }
}

function noticePage(title: string, lines: string[]): string {
  const escaped = (text: string): string => text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`)
  const style = 'font:16px system-ui;max-width:60em;margin:15vh auto;padding:1em;overflow-wrap:anywhere'
  const paragraphs = lines.map((line) => `<p>${escaped(line)}</p>`).join('')
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`
  const html = `${policy}<title>Atalaya</title><body style="${style}"><h1>${escaped(title)}</h1>${paragraphs}`
  return `data:text/html;charset=utf-8,${encodeURIComponent(html)}`
}

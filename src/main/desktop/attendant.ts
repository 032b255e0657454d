import { Notification, powerSaveBlocker } from 'electron'
import type { Alarm } from '../../shared/alarms.ts'
import { inLanguage } from '../../shared/messages/index.ts'
import type { Attention } from '../station.ts'
import type { Voice } from './voice.ts'
import type { Windows } from './windows.ts'

/** Gets the operator's attention for a new alarm, and keeps the display awake while anything is on air. */
export class Attendant {
  readonly #voice: Voice
  readonly #windows: Windows
  readonly #stations = new Map<string, { onAir: boolean; announced: Set<string> }>()
  #blocker: number | undefined
  /** Held, because a notification that is collected no longer answers a click. */
  #notification: Notification | undefined

  constructor(voice: Voice, windows: Windows) {
    this.#voice = voice
    this.#windows = windows
  }

  attend(station: string, { onAir, alarms }: Attention): void {
    const waiting = alarms.filter(({ state }) => state === 'unacknowledged')
    const announced = this.#stations.get(station)?.announced
    this.#stations.set(station, { onAir, announced: new Set(waiting.map(({ key }) => key)) })
    // The list comes most pressing first, and a flood gets one notification.
    const fresh = waiting.find(({ key }) => !announced?.has(key))
    if (fresh) this.#announce(fresh)
    this.#keepAwake([...this.#stations.values()].some((each) => each.onAir))
  }

  #announce({ message, priority }: Alarm): void {
    this.#windows.callOperator()
    if (!Notification.isSupported()) return
    const { language } = this.#voice
    this.#notification = new Notification({
      title: inLanguage(message, language),
      body: inLanguage({ code: `${message.code}.action` }, language),
      urgency: priority === 'high' ? 'critical' : 'normal',
    })
    this.#notification.on('click', () => this.#windows.showConsole())
    this.#notification.show()
  }

  #keepAwake(wanted: boolean): void {
    if (wanted) this.#blocker ??= powerSaveBlocker.start('prevent-display-sleep')
    if (wanted || this.#blocker === undefined) return
    powerSaveBlocker.stop(this.#blocker)
    this.#blocker = undefined
  }
}

import { accountMessages } from './accounts.ts'
import { alarmMessages } from './alarms.ts'
import { alertMessages } from './alerts.ts'
import type { Language } from './catalogue.ts'
import { damageMessages } from './damage.ts'
import { deviceMessages } from './devices.ts'
import { drillMessages } from './drills.ts'
import { findingMessages } from './findings.ts'
import { importMessages } from './imports.ts'
import { incidentMessages } from './incidents.ts'
import { lanMessages } from './lan.ts'
import { modemMessages } from './modem.ts'
import { networkMessages } from './network.ts'
import { radioMessages } from './radio.ts'
import { signatureMessages } from './signatures.ts'
import { sourceMessages } from './sources.ts'
import { stationMessages } from './station.ts'
import { syncMessages } from './sync.ts'
import { televisionMessages } from './television.ts'
import { tsunamiMessages } from './tsunami.ts'

/** Everything the station says. It travels and is stored as a code, so a released code keeps its meaning. */
export const MESSAGES = {
  ...stationMessages,
  ...accountMessages,
  ...lanMessages,
  ...alertMessages,
  ...deviceMessages,
  ...televisionMessages,
  ...modemMessages,
  ...alarmMessages,
  ...incidentMessages,
  ...damageMessages,
  ...importMessages,
  ...findingMessages,
  ...signatureMessages,
  ...networkMessages,
  ...sourceMessages,
  ...radioMessages,
  ...tsunamiMessages,
  ...syncMessages,
  ...drillMessages,
}

export type MessageCode = keyof typeof MESSAGES
export type Params = Record<string, string | number>

export interface Message {
  code: MessageCode
  params?: Params
  /** The form field it belongs beside, as a dotted path. */
  field?: string
}

export function isMessageCode(text: string): text is MessageCode {
  return Object.hasOwn(MESSAGES, text)
}

/** For what has no console to translate it: the desktop shell, the command line and the log. */
export function inLanguage({ code, params }: Message, language: Language): string {
  return fillIn(MESSAGES[code], language, params)
}

export function fillIn(texts: readonly [string, string], language: Language, params: Params = {}): string {
  return texts[language === 'es' ? 0 : 1].replace(/\{\{(\w+)\}\}/g, (_whole, name: string) =>
    String(params[name] ?? ''),
  )
}

export function inEnglish(message: Message): string {
  return inLanguage(message, 'en')
}

/** An expected "no", with its cause in words a user can act on. Any other error is a bug. */
export class Refusal extends Error {
  readonly reason: Message

  constructor(code: MessageCode, params?: Params, field?: string) {
    const reason = { code, ...(params && { params }), ...(field !== undefined && { field }) }
    super(inEnglish(reason))
    this.reason = reason
  }

  static of({ code, params, field }: Message): Refusal {
    return new Refusal(code, params, field)
  }
}

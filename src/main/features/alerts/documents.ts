import type { CapAlert, CapInfo, CapReference } from '../../../protocols/cap/model.ts'
import { formatCapTime } from '../../../protocols/cap/time.ts'
import { writeCap } from '../../../protocols/cap/write.ts'
import type { Content } from '../../../shared/alerts/content.ts'
import { filled } from '../../../shared/alerts/fills.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Profile } from '../profile/index.ts'
import type { StationKey } from '../signatures/index.ts'
import { compose, identifierOf } from './compose.ts'
import type { AlertMessage, Messages } from './messages.ts'
import type { Territory } from './territory.ts'

interface Needs {
  platform: Platform
  profile: Profile
  stationKey: StationKey
  messages: Messages
  territory: Territory
}

/** The CAP side of messages: what one would be, what is frozen at approval, and what an issued one said. */
export class Documents {
  readonly #needs: Needs

  constructor(needs: Needs) {
    this.#needs = needs
  }

  /** The signed file of a message approved now. It is made once, and never again from the content. */
  freeze(message: AlertMessage, content: Content, infos: CapInfo[]): CapReference & { xml: string; expiresAt: number } {
    const { profile, stationKey } = this.#needs
    const name = this.#nameNow(message)
    const alert = this.#compose(message, content, infos, name)
    return {
      ...name,
      xml: writeCap(alert, profile.get().timeZone, stationKey.signer()),
      expiresAt: Math.max(...alert.infos.map(({ expires }) => expires ?? 0)),
    }
  }

  /** For showing, which needs no XML parser on the alert thread. An unissued message is as if it were sent now. */
  alertOf(message: AlertMessage): CapAlert {
    const { messages, territory } = this.#needs
    const content = filled(messages.content(message.id))
    const { sender, identifier, sent } =
      message.state === 'issued' ? messages.issued(message.id) : this.#nameNow(message)
    const infos = content.infos.map((info) => territory.resolve(info))
    return this.#compose(message, content, infos, { sender, identifier, sent })
  }

  #nameNow({ id }: AlertMessage): CapReference {
    const { platform, profile, messages } = this.#needs
    const { sender, oid, timeZone } = profile.get()
    const now = platform.clock.now()
    return {
      sender,
      identifier: identifierOf(id, oid, now, platform.journal.stationId, messages.issuedCount() + 1),
      sent: formatCapTime(now, timeZone),
    }
  }

  #compose(message: AlertMessage, content: Content, infos: CapInfo[], name: CapReference): CapAlert {
    const { profile, messages } = this.#needs
    const all = messages.references(message.alertId)
    const own = all.findIndex(({ identifier }) => identifier === name.identifier)
    const references = own < 0 ? all : all.slice(0, own)
    return compose({ message, content, infos, name, references, stationName: profile.get().name })
  }
}

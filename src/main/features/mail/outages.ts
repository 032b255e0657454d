import { readableTime } from '../../../shared/alerts/sheet.ts'
import { LANGUAGES } from '../../../shared/messages/catalogue.ts'
import { inLanguage, type Message } from '../../../shared/messages/index.ts'
import { DAY, SECOND } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import { devicesOf, type Bridges, type Device, type Equipment } from '../equipment/index.ts'
import type { Profile } from '../profile/index.ts'
import type { Post } from './post.ts'

interface Needs {
  platform: Platform
  profile: Profile
  alarms: Alarms
  equipment: Equipment
  bridges: Bridges
  post: Post
}

/** Mails a device's responsible people once when its alarm is raised, and the same people once when it works again. */
export function watchOutages({ platform, profile, alarms, equipment, bridges, post }: Needs): void {
  const { store, clock } = platform

  function tell(
    to: string[],
    { name, cause }: Device,
    news: 'outage.failed' | 'outage.recovered',
    since: number,
  ): boolean {
    const { name: station, timeZone, mode } = profile.get()
    const params = { name, station, since: readableTime(since, timeZone), time: readableTime(clock.now(), timeZone) }
    const messages: Message[] = [{ code: `${news}.body`, params }, ...(cause ? [cause] : [])]
    const letter = {
      subject: inLanguage({ code: news, params }, 'es'),
      body: LANGUAGES.map((language) => messages.map((each) => inLanguage(each, language)).join('\n')).join('\n\n'),
    }
    // A failure is real whatever the mode, but a station that only rehearses has no other relay.
    return Boolean(post.send(to, letter, false, DAY) ?? (mode === 'exercise' && post.send(to, letter, true, DAY)))
  }

  platform.repeat(SECOND, () => {
    const outages = store.all<{ key: string; since: number; told: string }>('SELECT * FROM outages')
    for (const device of devicesOf(equipment, bridges)) {
      const { key, state, responsible } = device
      const outage = outages.find((each) => each.key === key)
      if (outage && (state === 'up' || state === 'off'))
        store.transaction(() => {
          if (state === 'up') tell(JSON.parse(outage.told) as string[], device, 'outage.recovered', outage.since)
          store.run('DELETE FROM outages WHERE key = ?', key)
        })
      else if (!outage && state === 'down' && responsible.length > 0 && alarms.isStanding(key))
        store.transaction(() => {
          if (tell(responsible, device, 'outage.failed', clock.now()))
            store.run('INSERT INTO outages VALUES (?, ?, ?)', key, clock.now(), JSON.stringify(responsible))
        })
    }
  })
}

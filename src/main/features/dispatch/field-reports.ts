import { v7 as uuid } from 'uuid'
import { toSingleLine } from '../../../protocols/text/latin.ts'
import { DAILY_EVENT_ID, type IncidentFields } from '../../../shared/incidents/records.ts'
import { inLanguage, type Message } from '../../../shared/messages/index.ts'
import { STALE_FIX_MS } from '../../../shared/radio.ts'
import { fold, shorten } from '../../../shared/text.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { radioActor } from '../../platform/journal/entry.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Alarms } from '../alarms/index.ts'
import type { Areas } from '../areas/index.ts'
import { typeFinder, type Desk, type Incidents } from '../incidents/index.ts'
import type { Gateway, Incoming } from '../radio/index.ts'

interface Needs {
  platform: Platform
  areas: Areas
  alarms: Alarms
  incidents: Incidents
  desk: Desk
  gateway: Gateway
}

const TYPE_WITHIN_WORDS = 6
const spanish = (message: Message): string => inLanguage(message, 'es')

/** `INC inundación en la calle 13` opens an incident where the radio is, for an operator to validate. */
export function openIncidentsForRadios({ platform, areas, alarms, incidents, desk, gateway }: Needs): void {
  const { store, clock } = platform

  function typeIn(text: string): string {
    const find = typeFinder(incidents, true)
    const words = text.split(/[\s,;.]+/).slice(0, TYPE_WITHIN_WORDS)
    // The earliest name, at its longest.
    const found = words.flatMap((_, start) =>
      [4, 3, 2, 1].map((length) => find(words.slice(start, start + length).join(' '))),
    )
    return found.find((id) => id !== undefined && incidents.catalogue.get(id).enabled) ?? 'other'
  }

  /** An old position gives only the area, and says so. */
  function placeOf({ from, exercise }: Incoming): Pick<IncidentFields, 'areaId' | 'position' | 'landmark'> | undefined {
    const fix = gateway.tracker.stateOf(from, exercise)?.fix
    const areaId = fix && areas.isNearCountry(fix.position) ? areas.suggest(fix.position)?.id : undefined
    if (fix && areaId) {
      const ageMs = clock.now() - fix.at
      const minutes = Math.round(ageMs / MINUTE)
      const landmark = minutes < 2 ? '' : spanish({ code: 'dispatch.positionAge', params: { minutes } })
      return { areaId, landmark, position: ageMs <= STALE_FIX_MS ? fix.position : null }
    }
    const posting = gateway.fleet.radio(from)?.areaId
    return posting ? { areaId: posting, position: null, landmark: spanish({ code: 'dispatch.postedHere' }) } : undefined
  }

  function open(incoming: Incoming, description: string): Message {
    const { from, name, isKnown, exercise } = incoming
    if (!isKnown) return { code: 'verdict.unknownRadio' }
    if (description === '') return { code: 'dispatch.sayWhat', params: { word: gateway.settings.get().incidentWord } }
    const place = placeOf(incoming)
    if (!place) return { code: 'dispatch.noPlace' }
    const id = uuid()
    const fields: IncidentFields = {
      ...{ phone: '', address: '', altitude: null, firstAction: '', reference: '', priority: 'medium' },
      ...place,
      eventId: DAILY_EVENT_ID,
      informantName: `${name} (SSI ${from})`,
      typeId: typeIn(description),
      occurredAt: clock.now(),
      description: shorten(description, 5000),
    }
    desk.write({ id, fields, exercise, state: 'entered', importKey: null }, { actor: radioActor(from) })
    store.run('INSERT INTO field_reports VALUES (?, ?)', id, from)
    return {
      code: place.position ? 'dispatch.opened' : 'dispatch.openedUnplaced',
      params: { code: incidents.get(id).code },
    }
  }

  gateway.subscribe((incoming) => {
    const { content } = incoming
    const [, word = '', rest = ''] =
      (content.kind === 'text' && /^(\p{L}+)(?:[ ;:,.]+(.*))?$/u.exec(toSingleLine(content.text))) || []
    if (word === '' || fold(word) !== fold(gateway.settings.get().incidentWord)) return false
    incoming.reply(spanish(open(incoming, rest)))
    return true
  })

  // Nobody typed these, so nobody knows of them until told.
  platform.repeat(SECOND, () => {
    const reports = store.all<{ id: string; ssi: number }>('SELECT incident_id AS id, ssi FROM field_reports')
    const conditions = reports.flatMap(({ id, ssi }) => {
      if (!incidents.pathOf(id)) return []
      const { code, state, enabled, exercise, areaPath } = incidents.get(id)
      if (state !== 'entered' || !enabled) {
        store.run('DELETE FROM field_reports WHERE incident_id = ?', id)
        return []
      }
      const message = { code: 'alarm.fieldReport' as const, params: { code, name: gateway.fleet.nameOf(ssi) } }
      const priority = exercise ? ('low' as const) : ('medium' as const)
      return { key: `field report ${id}`, priority, message, areaPath, page: `/incidents/${id}` }
    })
    alarms.reconcile('field reports', conditions)
  })
}

import { v7 as uuid } from 'uuid'
import { expect, it } from 'vitest'
import { refusal, submit } from '../../../tests/support/client.ts'
import { present } from '../../../tests/support/files.ts'
import { APANECA, call, move, PNG, register, stepTo } from '../../../tests/support/incidents.ts'
import { assess, census, damage, openShelter, person, reportOf, shelter } from '../../../tests/support/relief.ts'
import { routesOf } from '../../../tests/support/routes.ts'
import { liveOutputs } from '../../../tests/support/set-up.ts'
import { salvadoranStation } from '../../../tests/support/station.ts'
import { GRANTS } from '../../shared/accounts.ts'
import { emptyArea } from '../../shared/alerts/content.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { REPORT_NAMES } from '../../shared/reports/request.ts'

const SECRET = 'Reservado'

/** These take no record and return none that belongs to an area. */
const STATION_WIDE =
  `session.state session.changes session.setUp session.openDemo accounts.signIn accounts.signOut accounts.lock accounts.unlock
  accounts.changePassword profile.change profile.changeDesk profile.startExercise profile.endExercise areas.provinces areas.list areas.borders
  areas.basemap areas.suggest areas.setBasemap directory.institutions incidents.catalogue incidents.saveCatalogueEntry imports.progress imports.cancel
  alarms.silence equipment.list equipment.save equipment.test equipment.openToPublicDrill equipment.serialPorts damage.types damage.saveType reports.setLetterhead alerts.templates alerts.create alerts.importFile
  alerts.check areas.outline stock.templates stock.saveTemplate stock.readShapes signatures.list signatures.importKey signatures.fingerprint signatures.pin
  signatures.unpin sources.list sources.save sources.visit hazards.list hazards.features hazards.load inbox.list inbox.zones inbox.view inbox.check
  inbox.addFile inbox.relay equipment.details equipment.restart equipment.saveBridge equipment.testBridge equipment.saveSettings equipment.traffic
  fleet.all fleet.saveRadio fleet.saveList fleet.saveStatus fleet.saveTemplate fleet.saveSettings mail.log radio.states radio.trail radio.overview
  radio.send radio.locate radio.markRead radio.closeEmergency sirens.board sirens.draftSounding routing.settings routing.waiting routing.save
  routing.switchOn routing.switchOff routing.frames routing.type buoys.list buoys.save buoys.templates buoys.arm buoys.series buoys.exportNdbc
  buoys.records buoys.importRecord buoys.keepAsRecord buoys.removeRecord tsunami.settings tsunami.saveSettings tsunami.quakes tsunami.isochrones
  tsunami.typeQuake tsunami.dismissQuake tsunami.draftForQuake tsunami.detections tsunami.stop tsunami.reset tsunami.record tsunami.recordOutlook
  tsunami.replay tsunami.startReplay tsunami.setReplaySpeed tsunami.stopReplay
  television.watch television.inspect television.readCodes television.keepProgramme television.installation
  lan.status lan.save lan.generateCertificate lan.supplyCertificate
  modem.heard modem.arrivals modem.recordings modem.replaying modem.selfTest modem.record modem.addRecording modem.removeRecording modem.replay modem.stopReplay
  sync.status sync.importBundle shifts.write drills.list drills.start drills.stop drills.state drills.setSpeed
  backups.list backups.saveSettings backups.take backups.check backups.restore`.split(/\s+/)

/** These need a second station, and are judged in the tests that have one. */
const BETWEEN_STATIONS = ['sync.conflicts', 'requests.refuse']

it("shows and changes nothing of another department's, by any route, even for an administrator with every grant", async () => {
  const station = await salvadoranStation()
  const { admin, writer, approver, clock } = station
  await admin.equipment.save.mutate(present(liveOutputs(station.ends).find(({ channel }) => channel === 'feed')))
  await admin.equipment.save.mutate(present(liveOutputs(station.ends).find(({ channel }) => channel === 'tetra')))
  const home = station.filer({ jurisdiction: 'SV-AH', grants: [...GRANTS] })
  const away = station.filer({ jurisdiction: 'SV-LI', grants: [...GRANTS] })

  const ground = { ...emptyArea(), areaIds: ['SV-AH'] }
  const savedArea = await writer.stock.saveArea.mutate({ name: SECRET, area: ground })
  const event = {
    type: 'contingency',
    name: SECRET,
    startsAt: Date.now(),
    description: '',
    institution: '',
    areaId: 'SV-AH',
    open: true,
  } as const
  const contact = {
    name: SECRET,
    post: '',
    institutionId: null,
    phone: '911',
    radio: '',
    email: '',
    areaId: APANECA,
    enabled: true,
  }
  const plan = { title: SECRET, description: '', areaId: APANECA, enabled: true }
  const institution = { name: 'Bomberos', phone: '', enabled: true }
  const seen = ({ id }: { id: string }) => ({ id, revision: 1 })
  const saved = {
    event: seen(await admin.incidents.saveEvent.mutate(event)),
    contact: seen(await admin.directory.saveContact.mutate(contact)),
    institution: seen(await admin.directory.saveInstitution.mutate(institution)),
    plan: seen(
      await home.client.directory.saveDocument.mutate({ ...plan, uploadId: await home.upload('document', SECRET) }),
    ),
  }
  const typed = call({ address: SECRET, priority: 'high', position: [-89.8, 13.86] })
  const { id, code } = await register(admin, typed)
  await move(admin, id, 'unanswered')
  await home.client.incidents.addPhoto.mutate({ incidentId: id, uploadId: await home.upload('photo', PNG) })
  const correction = { revision: 1, enabled: true, reason: SECRET }
  await admin.incidents.correct.mutate({ ...typed, ...correction, id, landmark: SECRET })
  const [validation = '', photo = ''] = (await admin.incidents.view.query({ id })).items.map((item) => item.id)
  await admin.fleet.saveRadio.mutate({ ssi: 7, name: SECRET, mailbox: '', areaId: null, enabled: true, listIds: [] })
  const order = { incidentId: id, ssi: 7, ssis: [7], text: SECRET }
  await admin.dispatch.send.mutate(order)
  const sent = present((await admin.radio.conversation.query({ peer: { ssi: 7 } })).lines[0])
  const missing = damage('missing', 1, { people: [person({ name: SECRET })] })
  const lost = { incidentId: id, id: await assess(admin, id, 'missing', 1, missing) }
  const stay = await openShelter(admin, { name: SECRET }, 10)
  const censusId = (await admin.shelters.view.query(stay)).stays[0]?.censuses[0]?.id
  const opening = { eventId: 'daily', openedAt: Date.now(), closedAt: Date.now() }
  const colleague = station.hire({ name: SECRET, jurisdiction: APANECA })
  const writing = { area: { areaIds: ['SV-AH'] }, info: { headline: SECRET } }
  const [issued, pending] = [{ id: await station.issue(writing) }, { id: await submit(writer, writing) }]
  const [{ digest }, content] = [
    await approver.alerts.preview.query(pending),
    await writer.alerts.content.query(pending),
  ]
  clock.shift = 16 * 60_000
  const unanswered = async () =>
    (await admin.alarms.list.query()).find(({ message }) => message.code === 'alarm.unanswered')
  await expect.poll(unanswered).toBeDefined()
  const { key } = present(await unanswered())
  const area = station.services().areas.get(APANECA)
  const table = async ({ upload }: typeof home) => ({
    kind: 'incidents',
    options: {},
    uploadId: await upload('table', 'Tipo,Fecha,Zona\nSismo,2024-06-03,Apaneca'),
  })

  const invited = { name: 'Kit', jurisdiction: null, isCentre: false }
  const file = Buffer.from(await admin.sync.invite.mutate(invited)).toString('base64')
  const seatId = present((await admin.sync.status.query())?.stations[0]).id
  const request = { messageId: issued.id, channels: ['feed'], toId: seatId, digest }

  await home.client.shifts.write.mutate({ kind: 'note', text: SECRET })

  const live = { exercise: false }
  const reads: Record<string, unknown> = {
    'accounts.list': undefined,
    'alarms.list': undefined,
    'alarms.log': undefined,
    'alerts.list': undefined,
    'alerts.onAir': undefined,
    'alerts.view': issued,
    'alerts.content': issued,
    'alerts.xml': issued,
    'alerts.preview': pending,
    'audit.list': { kind: 'corrections' },
    'damage.ofIncident': lost,
    'dispatch.units': order,
    'dispatch.proposal': order,
    'radio.conversation': { peer: { ssi: 7 } },
    'radio.recipients': sent,
    'shelters.list': {},
    'shelters.inUse': undefined,
    'shelters.view': stay,
    'shelters.nearest': lost,
    'reports.show': { ...live, name: 'people', language: 'es' },
    'directory.contacts': undefined,
    'directory.documents': { search: SECRET },
    'stock.areas': undefined,
    'shifts.log': {},
    'incidents.events': undefined,
    'incidents.overview': live,
    'incidents.points': live,
    'incidents.page': { ...live, areaId: APANECA, search: SECRET },
    'incidents.exportCsv': { ...live, language: 'es' },
    'incidents.view': { id },
    'incidents.idOfCode': { otherCode: code },
    'incidents.idAt': { n: 1 },
    'incidents.duplicates': typed,
    'incidents.earlierCalls': { phone: typed.phone },
  }
  const writes: Record<string, unknown> = {
    'accounts.save': { ...colleague, jurisdiction: 'SV-LI' },
    'alarms.shelve': { key, minutes: 15, reason: SECRET },
    'alarms.takeOutOfService': { key, reason: SECRET },
    'alerts.shapes': issued,
    'alerts.advice': pending,
    'coverage.of': issued,
    'stock.saveArea': { name: 'Otra', area: ground },
    'stock.removeArea': savedArea,
    'alerts.followUp': { alertId: issued.id, kind: 'cancel' },
    'alerts.save': { ...pending, ...content },
    'alerts.submit': { ...pending, ...content },
    'alerts.sendBack': { ...pending, reason: SECRET },
    'alerts.discard': pending,
    'alerts.approve': { ...pending, digest },
    'areas.save': { ...area, name: 'Otro', seen: area },
    'directory.saveContact': { ...contact, areaId: 'SV-LI', seen: saved.contact },
    'directory.saveDocument': { ...plan, areaId: 'SV-LI', seen: saved.plan },
    'directory.saveInstitution': { ...institution, enabled: false, seen: saved.institution },
    'incidents.register': { ...typed, id: uuid() },
    'incidents.addItem': { ...stepTo('working'), incidentId: id, seenState: 'unanswered' },
    'incidents.addPhoto': { incidentId: id, uploadId: await away.upload('photo', PNG) },
    'incidents.startAlert': { id },
    'incidents.correct': { ...typed, ...correction, id, revision: 2, areaId: 'SV-LI' },
    'incidents.correctItem': { ...correction, id: validation, enabled: false },
    'incidents.saveEvent': { ...event, areaId: 'SV-LI', seen: saved.event },
    'damage.assess': { ...missing, ...lost, id: uuid(), seenId: lost.id },
    'damage.find': { ...lost, damageId: lost.id, who: { count: 1 }, outcome: 'found', centre: '', note: '' },
    'damage.correct': { ...missing, ...lost, ...correction, quantity: 2 },
    'shelters.save': { ...shelter({ areaId: 'SV-LI' }), seen: seen(stay) },
    'shelters.open': { ...stay, ...opening },
    'shelters.close': { ...stay, ...opening },
    'shelters.count': { ...stay, ...census(1) },
    'shelters.correctStay': { ...stay, ...opening, ...correction },
    'shelters.correctCensus': { ...stay, ...census(1), ...correction, censusId },
    'dispatch.send': order,
    'dispatch.standDown': order,
    'radio.cancel': sent,
    'radio.resend': sent,
    'incidents.alike': { id },
    'incidents.merge': { id, otherCode: code, reason: SECRET },
    'sync.settle': { incidentId: id, key: 'state', seen: [], chosen: 0, reason: SECRET },
    'sync.settings': undefined,
    'sync.stationsFile': undefined,
    'sync.invite': invited,
    'sync.join': { file },
    'sync.revoke': { seatId, reason: SECRET },
    'sync.saveHub': {},
    'sync.savePolicy': {},
    'sync.dismiss': { reason: 'fork', seatId },
    'requests.ofMessage': request,
    'requests.send': request,
    'requests.plan': request,
    'requests.carry': request,
    'imports.preview': await table(home),
    'imports.run': await table(home),
  }
  const routes = routesOf(station.services())
  expect(
    [
      ...Object.keys(reads),
      ...Object.keys(writes),
      'alarms.acknowledge',
      'alarms.release',
      ...BETWEEN_STATIONS,
      ...STATION_WIDE,
    ].sort(),
  ).toEqual(Object.keys(routes).sort())

  const ask = async ({ request }: typeof home, route: string, input: unknown) => {
    const body = JSON.stringify(input) as string | undefined
    const response =
      routes[route] === 'mutation'
        ? await request(`/trpc/${route}`, { method: 'POST', body, headers: { 'content-type': 'application/json' } })
        : await request(`/trpc/${route}${body ? `?input=${encodeURIComponent(body)}` : ''}`)
    return response.text()
  }
  const traces = new RegExp([SECRET, id, code, '13\\.86'].join('|'), 'i')
  for (const [route, input] of Object.entries(reads)) {
    expect.soft(await ask(home, route, input), `${route} at home`).toMatch(traces)
    expect.soft(await ask(away, route, input), route).not.toMatch(traces)
  }
  for (const [route, input] of Object.entries(writes))
    expect
      .soft(await ask(away, route, input), route)
      .toMatch(/"code":"(record\.missing|\w+\.outsideJurisdiction|merge\.unknown|access\.denied|file\.gone)"/)
  for (const name of REPORT_NAMES) {
    const filter = { recordId: name === 'shelter' ? stay.id : id }
    const shownTo = (jurisdiction: string) =>
      JSON.stringify(reportOf(station.services().platform.store, name, filter, jurisdiction))
    expect.soft(shownTo('SV-AH'), `${name} at home`).toMatch(/Ahuachapán/)
    if (name === 'incident' || name === 'shelter') expect(() => shownTo('SV-LI')).toThrow(Refusal)
    else expect.soft(shownTo('SV-LI'), name).not.toMatch(new RegExp(`${traces.source}|Ahuachapán|Apaneca`, 'i'))
  }
  const people = `/reports/csv?request=${encodeURIComponent(JSON.stringify(reads['reports.show']))}`
  const named = async ({ request }: typeof home) => (await (await request(people)).text()).includes(SECRET)
  expect([await named(home), await named(away)]).toEqual([true, false])

  // These two answer alike for an alarm that has just cleared, so they are judged by their effect.
  await away.client.alarms.acknowledge.mutate({ key })
  expect((await unanswered())?.state).toBe('unacknowledged')
  await admin.alarms.shelve.mutate({ key, minutes: 15, reason: SECRET })
  await away.client.alarms.release.mutate({ key })
  expect((await unanswered())?.state).toBe('shelved')
  for (const path of [`/photos/${photo}`, `/bulletins/${issued.id}`, `/documents/${saved.plan.id}`])
    expect([(await home.request(path)).status, (await away.request(path)).status]).toEqual([200, 404])
  expect(await away.client.audit.list.query({ kind: 'administration' })).toEqual([])
  expect(await refusal(station.person({ jurisdiction: 'SV-AH-sur' }).incidents.view.query({ id }))).toBe(
    'record.missing',
  )
})

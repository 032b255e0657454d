import { get } from 'node:http'
import { expect, it } from 'vitest'
import { PASSWORD, refusal, submit } from '../../../tests/support/client.ts'
import { present } from '../../../tests/support/files.ts'
import { routesOf } from '../../../tests/support/routes.ts'
import { runningStation } from '../../../tests/support/station.ts'
import { ROLES, type AccountFields } from '../../shared/accounts.ts'
import { UPLOADS } from '../../shared/uploads.ts'

const MANAGERS = ['operations-chief', 'administrator']
const HANDLERS = ['writer', 'approver']
const RADIO_USERS = ['listener', 'dispatcher']
const EVERYONE = [...ROLES, ...HANDLERS, ...RADIO_USERS]

// Written out by hand: a route that is added without a decision here fails the test.
const ACCESS: [who: string[], routes: string][] = [
  [['stranger', ...EVERYONE], 'session.state accounts.signIn accounts.signOut'],
  [[], 'session.setUp session.openDemo'],
  [
    EVERYONE,
    'session.changes areas.list accounts.changePassword equipment.list alarms.list alarms.log alarms.acknowledge alarms.silence alerts.list alerts.onAir alerts.view alerts.content alerts.shapes alerts.xml alerts.preview',
  ],
  [
    EVERYONE,
    'accounts.lock accounts.unlock areas.provinces areas.borders areas.basemap areas.suggest /tiles/map/0/0/0',
  ],
  [EVERYONE, 'directory.contacts directory.institutions directory.documents /documents/1 /photos/1 /uploads/photo'],
  [
    EVERYONE,
    'incidents.catalogue incidents.events incidents.overview incidents.points incidents.page incidents.exportCsv incidents.view incidents.idAt',
  ],
  // Which role takes which step is tested with the lifecycle.
  [EVERYONE, 'incidents.earlierCalls incidents.addItem incidents.addPhoto incidents.correctItem'],
  [
    ['registry', 'daily-records', ...MANAGERS, ...HANDLERS, 'listener'],
    'incidents.register incidents.duplicates incidents.correct',
  ],
  [
    MANAGERS,
    'audit.list incidents.saveEvent directory.saveContact directory.saveInstitution directory.saveDocument /uploads/document',
  ],
  [EVERYONE, 'damage.types damage.ofIncident shelters.list shelters.inUse shelters.view shelters.nearest /logo'],
  [
    ['follow-up', 'closure', 'daily-records', ...MANAGERS, 'dispatcher'],
    'damage.assess damage.find damage.correct shelters.count shelters.correctCensus reports.show /reports/pdf',
  ],
  [MANAGERS, 'shelters.save shelters.open shelters.close shelters.correctStay'],
  [['administrator'], 'damage.saveType reports.setLetterhead /uploads/logo'],
  [MANAGERS, 'imports.preview imports.run imports.progress imports.cancel /uploads/table'],
  [
    ['administrator'],
    'profile.changeDesk incidents.saveCatalogueEntry areas.save areas.setBasemap /uploads/boundaries /uploads/basemap',
  ],
  [['administrator'], 'profile.change equipment.save equipment.openToPublicDrill equipment.serialPorts'],
  [MANAGERS, 'profile.startExercise accounts.list accounts.save alarms.takeOutOfService'],
  [[...MANAGERS, ...HANDLERS], 'profile.endExercise equipment.test alarms.shelve alarms.release'],
  [
    ['writer'],
    'alerts.templates alerts.create alerts.importFile alerts.followUp alerts.save alerts.submit incidents.startAlert',
  ],
  [
    ['writer'],
    'alerts.advice inbox.relay stock.areas stock.saveArea stock.removeArea stock.readShapes /uploads/shapes',
  ],
  [EVERYONE, 'alerts.check areas.outline coverage.of signatures.list sources.list /bulletins/1'],
  [
    EVERYONE,
    'inbox.list inbox.zones inbox.view inbox.check /received/1 hazards.list hazards.features /overlays/1/0/0/0',
  ],
  [
    ['administrator'],
    'stock.templates stock.saveTemplate sources.save signatures.importKey signatures.fingerprint signatures.pin signatures.unpin',
  ],
  [MANAGERS, 'hazards.load /uploads/hazards'],
  [[...MANAGERS, ...HANDLERS], 'sources.visit'],
  [HANDLERS, 'alerts.sendBack alerts.discard inbox.addFile'],
  [['approver'], 'alerts.approve'],
  [EVERYONE, 'equipment.details radio.states radio.trail fleet.all dispatch.units'],
  [
    RADIO_USERS,
    'radio.overview radio.conversation radio.recipients radio.send radio.locate radio.cancel radio.resend radio.markRead mail.log',
  ],
  [['dispatcher'], 'dispatch.proposal dispatch.send dispatch.standDown'],
  [[...MANAGERS, ...RADIO_USERS], 'radio.closeEmergency'],
  [['administrator', ...RADIO_USERS], 'equipment.traffic'],
  [MANAGERS, 'fleet.saveRadio fleet.saveList fleet.saveStatus fleet.saveTemplate'],
  [['administrator'], 'fleet.saveSettings equipment.saveBridge equipment.saveSettings'],
  [[...MANAGERS, ...HANDLERS], 'equipment.restart equipment.testBridge'],
  [
    EVERYONE,
    'sirens.board routing.settings routing.waiting routing.frames buoys.list buoys.series buoys.exportNdbc buoys.records',
  ],
  [
    EVERYONE,
    'tsunami.settings tsunami.quakes tsunami.isochrones tsunami.detections tsunami.record tsunami.recordOutlook tsunami.replay',
  ],
  [EVERYONE, 'television.watch modem.heard modem.arrivals modem.recordings modem.replaying'],
  [
    [...MANAGERS, ...HANDLERS],
    'television.installation modem.selfTest modem.record modem.addRecording modem.removeRecording modem.replay modem.stopReplay',
  ],
  [[...MANAGERS, ...HANDLERS], 'television.inspect /uploads/stream'],
  [['administrator'], 'television.readCodes television.keepProgramme /uploads/codes /uploads/programme'],
  [['administrator'], 'backups.list backups.saveSettings backups.take backups.check backups.restore /uploads/backup'],
  [['administrator'], 'lan.status lan.save lan.generateCertificate lan.supplyCertificate'],
  [['writer'], 'sirens.draftSounding tsunami.draftForQuake'],
  [['administrator'], 'routing.save routing.switchOn buoys.save tsunami.saveSettings'],
  // Only an administrator who may also approve, which is tested with the policies.
  [[], 'buoys.templates buoys.arm sync.savePolicy'],
  [EVERYONE, 'sync.status sync.conflicts requests.ofMessage'],
  [['administrator'], 'sync.settings sync.invite sync.join sync.revoke sync.saveHub sync.stationsFile sync.dismiss'],
  [
    ['follow-up', 'closure', 'daily-records', ...MANAGERS, 'dispatcher'],
    'sync.settle sync.importBundle incidents.alike incidents.idOfCode incidents.merge /uploads/bundle /bundles/all',
  ],
  [['approver'], 'requests.send requests.plan requests.carry requests.refuse'],
  [MANAGERS, 'buoys.removeRecord drills.list drills.start drills.stop'],
  [EVERYONE, 'shifts.log shifts.write drills.state drills.setSpeed /after-action/es'],
  [[...MANAGERS, ...HANDLERS], 'routing.switchOff routing.type buoys.importRecord buoys.keepAsRecord /uploads/sea'],
  [
    [...MANAGERS, ...HANDLERS],
    'tsunami.typeQuake tsunami.dismissQuake tsunami.stop tsunami.reset tsunami.startReplay tsunami.setReplaySpeed tsunami.stopReplay',
  ],
]

it('checks every route for every role and grant', async () => {
  const { services, url, hire, cookieFor } = await runningStation({ wired: false })
  const people: Record<string, Partial<AccountFields>> = {
    ...Object.fromEntries(ROLES.map((role) => [role, { role }])),
    writer: { grants: ['alerts.write'] },
    approver: { grants: ['alerts.approve'] },
    listener: { grants: ['radio.use'] },
    dispatcher: { role: 'follow-up', grants: ['radio.use'] },
  }
  const accounts = Object.entries(people).map(([name, fields]) => [name, hire(fields).id] as const)
  const routes = {
    ...routesOf(services()),
    ...Object.fromEntries(Object.keys(UPLOADS).map((purpose) => [`/uploads/${purpose}`, 'mutation'])),
    ...Object.fromEntries(
      [
        '/photos/1',
        '/documents/1',
        '/tiles/map/0/0/0',
        '/logo',
        '/after-action/es',
        '/bundles/all',
        '/reports/pdf',
        '/bulletins/1',
        '/received/1',
        '/overlays/1/0/0/0',
      ].map((path) => [path, 'query']),
    ),
  }

  const admitted: Record<string, string[]> = {}
  for (const [route, type] of Object.entries(routes)) {
    const names: string[] = (admitted[route] = [])
    for (const [name, id] of [['stranger', undefined] as const, ...accounts]) {
      const headers = { cookie: id ? cookieFor(id) : '', 'content-type': 'application/json' }
      const response = await fetch(
        url() + (route.startsWith('/') ? route : `/trpc/${route}`),
        type === 'mutation' ? { method: 'POST', headers, body: '{}' } : { headers },
      )
      if (route.startsWith('/')) {
        if (![401, 403].includes(response.status)) names.push(name)
        continue
      }
      const reader = present(response.body).getReader()
      let text = ''
      // A push stream stays open, so it is read only up to its first verdict.
      while (!/"(result|problems|topics)"/.test(text))
        text += Buffer.from(present((await reader.read()).value)).toString()
      await reader.cancel()
      if (!/"access\.(denied|signedOut)"/.test(text)) names.push(name)
    }
  }
  expect(admitted).toEqual(
    Object.fromEntries(ACCESS.flatMap(([who, names]) => names.split(' ').map((route) => [route, who]))),
  )
})

it('lets a locked screen watch and nothing else, until its password is typed', async () => {
  const { admin } = await runningStation({ wired: false })
  const outcomes = () =>
    Promise.all(
      [admin.alarms.list.query(), admin.directory.contacts.query(), admin.profile.startExercise.mutate()].map(refusal),
    )
  await admin.accounts.lock.mutate()
  expect(await refusal(admin.accounts.unlock.mutate({ password: 'otra' }))).toBe('access.wrongPassword')
  expect(await outcomes()).toEqual(['accepted', 'access.locked', 'access.locked'])
  await admin.accounts.unlock.mutate({ password: PASSWORD })
  expect(await outcomes()).toEqual(['accepted', 'accepted', 'accepted'])
})

it('refuses another origin and another host name, and sends a strict policy and cookie', async () => {
  const { url } = await runningStation({ wired: false })
  const signIn = (headers: object, password = PASSWORD) =>
    fetch(`${url()}/trpc/accounts.signIn`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ userName: 'admin', password }),
    })
  const statusAs = (host: string) =>
    new Promise((resolve) =>
      get(`${url()}/trpc/session.state`, { headers: { host } }, (response) => resolve(response.resume().statusCode)),
    )

  expect([
    (await signIn({ origin: 'http://127.0.0.1:1' })).status,
    (await signIn({}, 'a'.repeat(100_000))).status,
  ]).toEqual([403, 401])
  expect([await statusAs('otro.example'), await statusAs('localhost')]).toEqual([421, 200])
  const { headers } = await signIn({ origin: url() })
  expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/)
  expect(headers.get('content-security-policy')).toMatch(/default-src 'none'; script-src 'self';/)
})

it('pushes topics and no data, and stops when the account is disabled', async () => {
  const { url, hire, cookieFor, admin, writer } = await runningStation()
  const account = hire({ jurisdiction: 'EC-L' })
  const response = await fetch(`${url()}/trpc/session.changes`, { headers: { cookie: cookieFor(account.id) } })
  await submit(writer)
  await admin.accounts.save.mutate({ ...account, enabled: false })
  const stream = await response.text()
  expect(stream).toMatch(/"topics":\[.*"alerts"[^]*access\.signedOut/)
  expect(stream.replaceAll('"tsunami"', 'a topic')).not.toMatch(/tsunami|Manab/i)
})

import * as fc from 'fast-check'
import iconv from 'iconv-lite'
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { agencyAlert, atomWith, newSigner, receive, standings, xmlOf } from '../../../../tests/support/agency.ts'
import { approve, refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { dataPath, has } from '../../../../tests/support/needs.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import type { CapAlert } from '../../../protocols/cap/model.ts'
import { emptyArea } from '../../../shared/alerts/content.ts'
import { DAY } from '../../../shared/time.ts'

const unwired = () => runningStation({ wired: false })
const following = (identifier: string, minute: number, msgType: CapAlert['msgType'], ...references: CapAlert[]) =>
  agencyAlert(identifier, minute, { msgType, references, ...(msgType === 'Cancel' && { infos: [] }) })
const A = agencyAlert('A', 0)

describe('chains', () => {
  it('come to the same whatever the order of arrival', async () => {
    const { services, admin } = await unwired()
    const { inbox, platform } = services()
    const B = following('B', 1, 'Update', A)
    const X = agencyAlert('X', 0)
    // The same instant, as another zone writes it.
    const inUtc = { ...X, sent: new Date(X.sent).toISOString().replace('.000Z', '-00:00') }
    const alerts = [
      A,
      B,
      following('C', 2, 'Cancel', B),
      X,
      following('Y', 1, 'Update', inUtc),
      following('Z', 1, 'Update', agencyAlert('lost', 0)),
    ]
    const files = await inbox.read(alerts.map((alert) => Buffer.from(xmlOf(alert))))
    await fc.assert(
      fc.property(fc.shuffledSubarray([...files, ...files.slice(0, 2)], { minLength: 8 }), async (arrivals) => {
        platform.store.run('DELETE FROM inbox_messages')
        for (const file of arrivals) await inbox.keep(file, 'a.xml', 'feed')
        expect(await standings(admin)).toEqual({
          A: 'replaced',
          B: 'cancelled',
          C: 'notice',
          X: 'replaced',
          Y: 'live',
          Z: 'live',
        })
      }),
      { numRuns: 25 },
    )
  })

  it.runIf(has('data'))(
    "resolve backwards for the tsunami centre's and Mexico's real series, and every real file arrives",
    async () => {
      const { services, admin, clock } = await unwired()
      const { inbox } = services()
      const names = readdirSync(dataPath('cap', 'alerts')).reverse()
      const files = await inbox.read(names.map((name) => readFileSync(dataPath('cap', 'alerts', name))))
      for (const [index, file] of files.entries()) await inbox.keep(file, names[index] ?? '', 'feed')
      clock.shift = 10 * 365 * DAY
      const rows = services().inbox.list(present(services().accounts.byUserName('admin')))
      const series = (pattern: RegExp) =>
        rows.filter(({ fileName }) => pattern.test(fileName)).map(({ standing }) => standing)
      expect([series(/wcatwc-2012/), series(/vance/)]).toEqual(
        [5, 7].map((earlier) => [...Array<string>(earlier).fill('replaced'), 'expired']),
      )
      // It refers to itself.
      expect([series(/mo-smg/), rows.filter(({ standing }) => standing === 'unreadable'), rows.length]).toEqual([
        ['expired'],
        [],
        names.length,
      ])
      clock.shift = 0
      expect((await admin.inbox.list.query()).filter((row) => row.standing !== 'unreadable' && row.isOurs)).toEqual([])
    },
  )

  it('are ended only by the same sender, in earnest, later, and by the same way', async () => {
    const { services, admin } = await unwired()
    const { inbox } = services()
    const cancel = (identifier: string, fields: Partial<CapAlert> = {}) => ({
      ...following(identifier, 5, 'Cancel', A),
      ...fields,
    })
    const idle = [
      cancel('other', { sender: 'otro.example' }),
      cancel('test', { status: 'Test' }),
      following('early', -5, 'Cancel', A),
      cancel('ack', { msgType: 'Ack' }),
    ]
    const [first, elsewhere] = await inbox.read(
      [atomWith(...[A, ...idle].map((alert) => xmlOf(alert))), xmlOf(cancel('C'))].map((xml) => Buffer.from(xml)),
    )
    await inbox.keep(present(first), 'a', 'one feed')
    await inbox.keep(present(elsewhere), 'b', 'another feed')
    expect((await standings(admin)).A).toBe('live')
    await inbox.keep(present(elsewhere), 'b', 'one feed')
    expect((await standings(admin)).A).toBe('cancelled')
  })

  it('keep both of two different messages that share a name', async () => {
    const { admin } = await unwired()
    const added = await receive(
      admin,
      atomWith(
        xmlOf(A),
        xmlOf(A).replaceAll('\n  ', '\n'),
        xmlOf(agencyAlert('A', 0, {}, { headline: 'Otro producto' })),
      ),
    )
    expect(added.map(({ isNew }) => isNew)).toEqual([true, false, true])
  })
})

it('marks what lacks the pinned key as doubtful, still alarms, and lets it cancel nothing', async () => {
  const { admin, writer, alarms } = await unwired()
  const [agency, forger] = [newSigner(), newSigner()]
  const cancel = (identifier: string, signer?: typeof agency) => xmlOf(following(identifier, 5, 'Cancel', A), signer)
  const verdicts = async () =>
    (await admin.inbox.list.query()).map(
      (row) =>
        row.standing !== 'unreadable' && `${row.identifier} ${row.summary.signature.state}${row.isDoubtful ? '!' : ''}`,
    )
  await receive(
    admin,
    atomWith(
      xmlOf(A),
      xmlOf(A, agency),
      cancel('bare'),
      cancel('forged', forger),
      cancel('altered', agency).replace('Ejemplo', 'Falso'),
    ),
  )
  expect(await verdicts()).toEqual(['altered failed!', 'forged intact', 'bare unsigned', 'A intact'])

  await admin.signatures.pin.mutate({ sender: A.sender, file: agency.certificate.toString('base64') })
  const [fake] = await receive(admin, xmlOf(agencyAlert('fake', 6), forger))
  expect([await verdicts(), (await standings(admin)).A]).toEqual([
    ['fake intact!', 'altered failed!', 'forged intact!', 'bare unsigned!', 'A trusted'],
    'live',
  ])
  await expect
    .poll(async () => (await alarms()).sort())
    .toEqual(['alarm.inbound unacknowledged', 'alarm.inboundDoubtful unacknowledged'])
  const { origin } = await writer.alerts.view.query(await writer.inbox.relay.mutate(present(fake)))
  expect(origin.file).toMatchObject({ signature: 'intact', notes: [{ code: 'import.notPinned' }] })

  await receive(admin, cancel('true', agency))
  expect((await standings(admin)).A).toBe('cancelled')
})

it('alarms for what touches the territory, by shape, code, name or epicentre, and for nothing else', async () => {
  const { admin, person } = await unwired()
  const at = (headline: string, area: object, info: object = {}) =>
    xmlOf(
      agencyAlert(
        headline,
        0,
        {},
        { headline, description: '', areas: [{ ...emptyArea(), description: 'a', ...area }], ...info },
      ),
    )
  const epicentre = (lon: number) => ({ circles: [{ centre: [lon, 0], radiusKm: 0 }] })
  await receive(
    admin,
    atomWith(
      at('shape', { circles: [{ centre: [-80.7, -1], radiusKm: 5 }] }, { severity: 'Moderate' }),
      at('code', { geocodes: [{ name: 'INEC', value: '1308' }] }),
      at('name', epicentre(150), { description: 'WAVES ARE POSSIBLE FOR CHILE... ECUADOR' }),
      at('epicentre', epicentre(-81.5)),
      at('unplaced', {}),
      at('mild', {}, { severity: 'Minor' }),
      at('abroad', { circles: [{ centre: [-99, 19], radiusKm: 50 }] }),
      at('expired', epicentre(-81.5), { expires: Date.now() - 1000 }),
    ),
  )
  const raised = async (client = admin) =>
    (await client.alarms.list.query())
      .map(({ message, priority }) => `${String(message.params?.headline)} ${priority}`)
      .sort()
  await expect
    .poll(() => raised())
    .toEqual(['code high', 'epicentre high', 'name high', 'shape medium', 'unplaced low'])
  expect(await raised(person({ jurisdiction: 'EC-L' }))).toEqual(['epicentre high', 'name high', 'unplaced low'])
})

it('finds the country under a careless or a vast shape, and not in a namesake abroad', async () => {
  const { admin } = await unwired()
  const shaped = (name: string, description: string, shapes: string) =>
    xmlOf(
      agencyAlert(
        name,
        0,
        {},
        { headline: 'a', description: 'Olas en Chile y Ecuador.'.repeat(Number(name === 'mark')) },
      ),
    ).replace(/<areaDesc>[^]*<\/polygon>/, `<areaDesc>${description}</areaDesc>${shapes}`)
  const ring = (points: string) => `<polygon>${points} ${points.split(' ')[0] ?? ''}</polygon>`
  const cases = [
    ['lost', 'Manabí y Lima', ring('-1,-80') + ring('-12,-77 -12,-76 -13,-76')],
    ['swapped', 'Manabí', ring('-80,-1 -80.5,-1 -80.5,-0.5')],
    ['offshore', 'Costa de Manabí', ring('-1,-81.5 -1.2,-81.5 -1,-81.7')],
    ['mark', 'a', '<circle>-33,-72 1</circle>'],
    ['ocean', 'a', '<circle>-20,-110 9000</circle>'],
    ['pacific', 'a', ring('-30,150 -30,-70 30,-70 30,150')],
    ['world', 'a', ring('-90,-180 -90,180 90,180 90,-180')],
    ['eastward', 'a', ring('-1,279.5,0 -1,280,0 -0.5,280,0')],
    ['not Kiribati', 'a', ring('-2,179 -2,-179 2,-179 2,179')],
    ['not Chile', 'Los Ríos', ring('-40,-73 -40,-72 -39,-72')],
  ] as const
  await receive(admin, atomWith(...cases.map(([name, description, shapes]) => shaped(name, description, shapes))))
  const others = (await admin.inbox.list.query()).filter((row) => row.standing === 'unreadable' || !row.isOurs)
  expect(others.map(({ identifier }) => identifier)).toEqual(['not Chile', 'not Kiribati'])
})

it('goes on alarming for updates that give no area, and for a warning with a mistyped expiry', async () => {
  const { admin } = await unwired()
  const B = agencyAlert(
    'B',
    1,
    { msgType: 'Update', references: [A] },
    { headline: 'B', description: '', severity: 'Moderate', areas: [] },
  )
  const raised = async () =>
    (await admin.alarms.list.query())
      .filter(({ state }) => state === 'unacknowledged')
      .map(({ message, priority }) => `${String(message.params?.headline)} ${priority}`)
  await receive(admin, atomWith(xmlOf(A), xmlOf(B)))
  await expect.poll(raised).toEqual(['B medium'])
  await receive(
    admin,
    atomWith(
      xmlOf({ ...following('C', 2, 'Update', B), infos: [] }),
      xmlOf(agencyAlert('D', 0, {}, { headline: 'D', expires: Date.UTC(2020, 0) })),
    ),
  )
  await expect.poll(raised).toEqual(['D high', 'C medium'])
})

it('reads alerts that are escaped, in base64 or beside a stray ampersand, and verifies one once its key is pinned', async () => {
  const { admin } = await unwired()
  const signer = newSigner()
  const keyless = xmlOf(A, signer).replace(/<KeyInfo>.*<\/KeyInfo>/, '')
  const wrapped = [
    `<![CDATA[${xmlOf(agencyAlert('escaped', 0))}]]>`,
    `<contentData>${Buffer.from(xmlOf(agencyAlert('base64', 0))).toString('base64')}</contentData>`,
  ]
  const feed = atomWith(
    xmlOf(agencyAlert('stray', 0)).replace(/ xmlns=".*?"/, ''),
    xmlOf(agencyAlert('R&D', 0)).replace('&amp;', '&').replace('Evacúe', 'Evac&uacute;e\u0000'),
    keyless,
  )
  await receive(
    admin,
    feed.replace('<entry>', `<entry>${wrapped.map((each) => `<content>${each}</content>`).join('')}</entry><entry>`),
  )
  expect(await standings(admin)).toEqual({
    escaped: 'live',
    base64: 'live',
    '': 'unreadable',
    'R&D': 'live',
    A: 'live',
  })
  await admin.signatures.pin.mutate({ sender: A.sender, file: signer.certificate.toString('base64') })
  await expect
    .poll(async () => (await admin.inbox.list.query()).find(({ identifier }) => identifier === 'A')?.summary)
    .toMatchObject({ signature: { state: 'trusted' } })
})

it('sends nothing by itself, relays through approval, and alarms when the agency then cancels', async () => {
  const { admin, writer, approver, ends, services, alarms } = await runningStation()
  const [, arrived] = await receive(
    admin,
    atomWith(xmlOf(agencyAlert('other', 0, {}, { headline: 'Otra', areas: [], severity: 'Minor' })), xmlOf(A)),
  )
  const { id } = await writer.inbox.relay.mutate(present(arrived))
  await writer.alerts.submit.mutate({ id, revision: 1 })
  expect([services().platform.store.number('SELECT count(*) FROM deliveries'), ends.sirens.obeyed]).toEqual([0, []])
  await approve(approver, id)
  await expect.poll(() => ends.radio.texts[0]?.text).toMatch(/^¡Tsunami! Evacúe/)

  const [echo] = await receive(admin, await writer.alerts.xml.query({ id }))
  expect((await admin.inbox.view.query(present(echo))).message).toMatchObject({
    isEcho: true,
    summary: { signature: { state: 'trusted' } },
  })
  await receive(admin, xmlOf(following('C', 5, 'Cancel', A)))
  await expect
    .poll(async () => (await alarms()).filter((alarm) => /inbound|relayed/.test(alarm)))
    .toEqual(['alarm.relayedChanged unacknowledged', 'alarm.inbound returned'])
  expect([
    (await admin.alerts.view.query({ id })).standing,
    await refusal(writer.inbox.relay.mutate(present(arrived))),
  ]).toEqual(['active', 'inbox.ended'])
})

it('voids what an approver saw of a relay when the agency cancels meanwhile, and says why', async () => {
  const { admin, writer, approver } = await runningStation()
  const { id } = await writer.inbox.relay.mutate(present((await receive(admin, xmlOf(A)))[0]))
  await writer.alerts.submit.mutate({ id, revision: 1 })
  const { digest } = await approver.alerts.preview.query({ id })
  await receive(admin, xmlOf(following('C', 5, 'Cancel', A)))
  expect([
    await refusal(approver.alerts.approve.mutate({ id, digest })),
    (await approver.alerts.preview.query({ id })).cautions,
  ]).toEqual(['alert.changed', [{ code: 'caution.agencyCancelled' }]])
})

it('keeps the bytes untouched, loses no warning over a bad shape or a bad neighbour, and hides what is not public', async () => {
  const { admin, filer, person } = await unwired()
  const flawed = xmlOf(A).replace('<polygon>', '<polygon>1,1 x</polygon><polygon>')
  const feed = atomWith(
    xmlOf(agencyAlert('bad', 0)).replace('>Actual<', '>Real<'),
    flawed,
    xmlOf(agencyAlert('private', 0, { scope: 'Private' })),
  )
  const bytes = iconv.encode(feed.replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true })
  const [, arrived] = await receive(admin, bytes)
  const { id } = present(arrived)
  expect(await standings(admin)).toEqual({ '': 'unreadable', A: 'live', private: 'live' })
  expect(await standings(person({}))).toEqual({ A: 'live' })
  expect(await admin.inbox.view.query({ id })).toMatchObject({
    message: { isOurs: true },
    detail: { repairs: [{ kind: 'dropped', subject: 'polygon' }] },
  })
  expect((await admin.inbox.check.query({ id }))[0]?.findings[0]?.code).toBe('INVALID_POLYGON')
  expect(
    Buffer.from(await (await filer({ grants: ['alerts.write'] }).request(`/received/${id}`)).arrayBuffer()),
  ).toEqual(bytes)
  expect((await filer().request(`/received/${id}`)).status).toBe(404)
  expect([await refusal(receive(admin, '<rss/>')), await refusal(receive(admin, flawed.slice(0, 400)))]).toEqual([
    'inbox.onlyLinks',
    'cap.cutShort',
  ])
})

it('forgets old messages with their files', async () => {
  const { admin, services } = await unwired()
  await receive(admin, xmlOf(A))
  await receive(admin, xmlOf(agencyAlert('kept', 0)))
  services().inbox.received.forgetBefore(Date.now() + 2 * DAY, ({ identifier }) => identifier === 'kept')
  expect([await standings(admin), services().platform.store.number('SELECT count(*) FROM inbox_files')]).toEqual([
    { kept: 'live' },
    1,
  ])
})

describe("what other tools' users reported", () => {
  it('a test warning was shown as real', async () => {
    const { admin, writer } = await runningStation()
    const [arrived] = await receive(admin, xmlOf({ ...A, status: 'Test' }))
    await expect
      .poll(() => admin.alarms.list.query())
      .toMatchObject([{ priority: 'low', message: { code: 'alarm.inboundTest' } }])
    const draft = await writer.inbox.relay.mutate(present(arrived))
    expect([await admin.inbox.zones.query(), (await writer.alerts.preview.query(draft)).outputs]).toEqual([[], []])
  })

  it('a Cancel made the alert appear again', async () => {
    const { admin, alarms } = await unwired()
    const feed = atomWith(xmlOf(A), xmlOf({ ...following('C', 5, 'Cancel', A), infos: A.infos }))
    for (let poll = 0; poll < 2; poll++) await receive(admin, feed)
    expect([await standings(admin), await admin.inbox.zones.query(), await alarms()]).toEqual([
      { A: 'cancelled', C: 'notice' },
      [],
      [],
    ])
  })

  it('one warning was shown twice, in two languages', async () => {
    const { admin, alarms } = await unwired()
    const infos = ['ru', 'en'].map((language) => ({ ...present(A.infos[0]), language, headline: language }))
    await receive(admin, xmlOf({ ...A, infos }))
    await expect.poll(alarms).toHaveLength(1)
    expect(await admin.inbox.zones.query()).toMatchObject([
      { rings: [expect.any(Array)], summary: { wording: { es: { headline: 'en' } } } },
    ])
  })
})

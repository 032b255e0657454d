import { expect, it } from 'vitest'
import { approve, refusal } from '../../../../tests/support/client.ts'
import { addPeer, arm, mooredBuoy, waveMessages, Wire } from '../../../../tests/support/coast.ts'
import { present } from '../../../../tests/support/files.ts'
import { runningStation, type RunningStation } from '../../../../tests/support/station.ts'
import { writeEventFrame } from '../../../protocols/dart/event-frame.ts'
import { HOUR, MINUTE, SECOND } from '../../../shared/time.ts'
import type { PolicyFields } from '../../../shared/tsunami/buoys.ts'

async function watching(policy?: Partial<PolicyFields>, wired = true) {
  const station = await runningStation({ wired })
  const buoy = await mooredBuoy(station)
  if (policy) await arm(station, buoy.id, policy)
  return {
    station,
    buoy,
    sayWave: (options?: Parameters<typeof waveMessages>[1]) => buoy.say(...waveMessages(station.clock.now(), options)),
    sayTrigger: (ago = 0) => buoy.say(writeEventFrame('MA', station.clock.now() - ago, 3_000_000)),
  }
}

const issued = ({ services }: RunningStation) => services().messages.issuedCount()
const outcomes = ({ services }: RunningStation) =>
  services()
    .detections.latched()
    .map(({ kind, outcome }) => `${kind} ${outcome}`)
const latest = ({ services }: RunningStation, kind = 'wave') => {
  const detection = present(
    services()
      .detections.latched()
      .findLast((each) => each.kind === kind),
  )
  return { ...detection, messageId: present(detection.messageId) }
}
const aWhile = () => new Promise((resolve) => setTimeout(resolve, 1200))

it('by default raises a latched alarm and a filled-in draft, which still takes two people', async () => {
  const { station, sayWave } = await watching()
  await station.writer.tsunami.typeQuake.mutate({
    at: Date.now() - 15 * MINUTE,
    position: [-80.2, 1.9],
    magnitude: 8.2,
    depthKm: 20,
    place: '',
  })
  await expect.poll(async () => (await station.writer.tsunami.quakes.query())[0]?.forecast).toBe('ready')
  await sayWave()
  expect([outcomes(station), issued(station)]).toEqual([['wave proposed'], 0])
  const { id, messageId } = latest(station)
  const { content, revision } = await station.writer.alerts.content.query({ id: messageId })
  expect(content.infos).toMatchObject([
    {
      event: 'Tsunami',
      certainty: 'Observed',
      parameters: expect.arrayContaining([{ name: 'buoy', value: 'Manta' }]) as unknown,
      areas: [{ areaIds: expect.arrayContaining(['EC-E', 'EC-M', 'EC-G', 'EC-W']) as unknown }],
    },
  ])

  await station.approver.alerts.submit.mutate({ id: messageId, revision })
  expect(await refusal(approve(station.approver, messageId))).toBe('alert.ownApproval')
  await approve(station.admin, messageId)
  await expect.poll(() => outcomes(station)).toContain('wave covered')

  await station.writer.alarms.acknowledge.mutate({ key: `detection ${id}` })
  await station.restart()
  await aWhile()
  expect(await station.alarms()).toContain('alarm.wave acknowledged')
  await station.writer.tsunami.reset.mutate({ id, reason: 'Fin del evento' })
  station.clock.shift = 6 * MINUTE
  await sayWave({ minutesAgo: 15 })
  expect((await station.alarms()).join()).not.toContain('alarm.wave')
})

it('sends the pre-approved text on a confirmed wave, through the outbox and with its evidence', async () => {
  const { station, sayTrigger, sayWave } = await watching({ policy: 'wave' })
  const template = present((await station.admin.buoys.templates.query()).find(({ id }) => id === 'tsunami'))
  await station.admin.stock.saveTemplate.mutate({
    ...template,
    seen: template,
    texts: { ...template.texts, es: { ...template.texts.es, headline: 'Otro texto' } },
  })
  await sayTrigger(14 * MINUTE)
  expect(issued(station)).toBe(0)
  await station.admin.profile.startExercise.mutate()
  await sayWave()

  const { messageId } = latest(station)
  await expect.poll(() => station.ends.sirens.obeyed.map(({ siren }) => siren).sort((a, b) => a - b)).toEqual([1, 2, 3])
  expect(await station.writer.alerts.xml.query({ id: messageId })).toMatch(
    /<status>Actual<[^]*evacúe la costa ahora[^]*heightAtBuoyMm/,
  )
  expect((await station.writer.alerts.view.query({ id: messageId })).history).toMatchObject([
    { type: 'tsunami.evidence', reason: expect.stringMatching(/^Manta .* mm$/) as unknown },
    { type: 'alert.submitted', by: 'Atalaya' },
    { type: 'alert.issued-by-watch', by: 'Administración' },
  ])
  const { body = '' } =
    station
      .services()
      .platform.store.get<{ body: string }>("SELECT body FROM journal WHERE type = 'tsunami.evidence'") ?? {}
  expect(JSON.parse(body)).toMatchObject({
    policy: 'wave',
    frame: expect.stringContaining('D$2I') as unknown,
    wave: { kind: 'tsunami' },
  })
})

it('makes one alert of one event: a restart repeats nothing, and a second buoy only widens it', async () => {
  const { station, sayWave } = await watching({ policy: 'wave' })
  await sayWave()
  await station.restart()
  station.clock.shift = 8 * MINUTE
  await sayWave({ minutesAgo: 17 })
  expect(issued(station)).toBe(1)

  const other = await mooredBuoy(station, 'EC-esmeraldas')
  await arm(station, other.id, { areaIds: ['EC-M', 'EC-E'] })
  await other.say(...waveMessages(station.clock.now()))
  expect(await station.writer.alerts.onAir.query()).toMatchObject([
    { kind: 'update', summary: { areaIds: ['EC-M', 'EC-E'] } },
  ])
})

it('adds nothing to a warning that people have sent, and sends none by itself after they have ended it', async () => {
  const { station, sayWave } = await watching({ policy: 'wave' })
  const id = await station.issue()
  await sayWave()
  expect([outcomes(station).at(-1), issued(station)]).toEqual(['wave covered', 1])

  await station.close(id, 'false-alarm')
  const other = await mooredBuoy(station, 'EC-esmeraldas')
  await arm(station, other.id, {})
  await other.say(...waveMessages(station.clock.now()))
  expect([outcomes(station).at(-1), issued(station)]).toEqual(['wave ended', 2])
})

it('sends when a countdown runs out, even across a restart, and withdraws its draft', async () => {
  const { station, sayWave } = await watching({ policy: 'countdown', countdownSeconds: 120 })
  await sayWave()
  await station.restart()
  await aWhile()
  expect([outcomes(station).at(-1), issued(station)]).toEqual(['wave counting', 0])
  station.clock.shift = 121 * SECOND
  await expect.poll(() => station.ends.sirens.obeyed).toHaveLength(3)
  expect(await station.writer.alerts.list.query()).toMatchObject([{ state: 'issued' }])
})

it("discards a countdown's draft that people were still working on, so that it cannot leave twice", async () => {
  const { station, sayWave } = await watching({ policy: 'countdown', countdownSeconds: 120 })
  await sayWave()
  const { messageId: id } = latest(station)
  await station.writer.alerts.submit.mutate({ id, revision: station.services().messages.get(id).revision })
  station.clock.shift = 121 * SECOND
  await expect.poll(() => station.services().messages.get(id).state).toBe('discarded')
  expect(issued(station)).toBe(1)
})

it('says that its alert has ended, and sends again for a later wave far higher than the first', async () => {
  const { station, sayWave } = await watching({ policy: 'wave' })
  await sayWave({ mm: 150 })
  await station.close(latest(station).messageId, 'false-alarm')
  expect(await station.writer.tsunami.detections.query()).toMatchObject([{ outcome: 'sent', hasLapsed: true }])
  await station.writer.tsunami.reset.mutate({ id: latest(station).id, reason: 'Fin del evento' })
  station.clock.shift = 8 * HOUR
  await sayWave({ mm: 1400 })
  expect([station.services().warner.standing(), issued(station)]).toMatchObject([
    [{ outcome: 'sent', hasLapsed: false }],
    3,
  ])
})

it('is not held back by a warning that is about to expire', async () => {
  const { station, sayWave } = await watching({ policy: 'wave' })
  const { expiresAt } = station.services().messages.get(await station.issue())
  station.clock.shift = present(expiresAt) - Date.now() - 3 * MINUTE
  await sayWave()
  expect([outcomes(station), issued(station)]).toEqual([['wave sent'], 2])
})

it('sends when fresh data follows late data whose alarm was reset', async () => {
  const { station, buoy } = await watching({ policy: 'wave' })
  const now = station.clock.now()
  await buoy.say(...waveMessages(now, { minutesAgo: 35, untilAgo: 20 }))
  await station.writer.tsunami.reset.mutate({ id: latest(station).id, reason: 'Dato atrasado' })
  expect(issued(station)).toBe(0)
  await buoy.say(...waveMessages(now, { minutesAgo: 35 }))
  expect([outcomes(station), issued(station)]).toEqual([['wave sent'], 1])
})

it.each([true, false])(
  'takes a frame after a pause for a new trigger, the last one being reset: %s',
  async (resets) => {
    const { station, buoy, sayTrigger } = await watching()
    await sayTrigger()
    const [{ id } = { id: '' }] = station.services().detections.latched()
    if (resets) await station.writer.tsunami.reset.mutate({ id, reason: 'Puesta en marcha' })
    await arm(station, buoy.id, { policy: 'frame' })
    station.clock.shift = 2 * HOUR
    await sayTrigger()
    expect([outcomes(station), issued(station)]).toEqual([['trigger sent'], 1])
  },
)

it('raises an alarm for a buoy whose clock is behind', async () => {
  const { station, sayTrigger } = await watching({ policy: 'frame' })
  await sayTrigger(5 * HOUR)
  await expect.poll(() => station.alarms()).toEqual(['alarm.buoyLate unacknowledged'])
})

it('drafts for a distant earthquake an alert that outlasts its wave', async () => {
  const { station } = await watching()
  const quake = { at: Date.now(), magnitude: 9.1, depthKm: 29, place: '' }
  const { id } = await station.writer.tsunami.typeQuake.mutate({ ...quake, position: [142.4, 38.3] })
  await expect.poll(async () => (await station.writer.tsunami.quakes.query())[0]?.forecast).toBe('ready')
  const { content } = await station.writer.alerts.content.query(
    await station.writer.tsunami.draftForQuake.mutate({ id }),
  )
  const wait = present(content.infos[0]?.onset) - Date.now()
  expect(wait).toBeGreaterThan(15 * HOUR)
  expect(content.validMinutes * MINUTE).toBeGreaterThan(wait + 2 * HOUR)
})

it.each([
  ['it is stopped', 'stopped', (station: RunningStation) => station.writer.tsunami.stop.mutate(latest(station))],
  [
    'its draft is discarded',
    'stopped',
    (station: RunningStation) => station.approver.alerts.discard.mutate({ id: latest(station).messageId }),
  ],
  ['the buoy is disarmed', 'stopped', (station: RunningStation) => arm(station, 'EC-manta', { policy: 'propose' })],
  [
    'the station was off until long after',
    'old',
    (station: RunningStation) => station.restart(() => Promise.resolve(void (station.clock.shift = 30 * MINUTE))),
  ],
])('sends nothing after a countdown if %s', async (_why, outcome, act) => {
  const { station, sayWave } = await watching({ policy: 'countdown' })
  await sayWave()
  await act(station)
  station.clock.shift += 2 * MINUTE
  await aWhile()
  expect([outcomes(station).at(-1), issued(station)]).toEqual([`wave ${outcome}`, 0])
})

it('on any event frame sends once, and again for a real wave after that was called a false alarm', async () => {
  const { station, sayTrigger, sayWave } = await watching({ policy: 'frame' })
  await sayTrigger(20 * MINUTE)
  expect(issued(station)).toBe(0)
  await sayTrigger(2 * SECOND)
  await sayTrigger()
  expect(issued(station)).toBe(1)
  await station.close(latest(station, 'trigger').messageId, 'false-alarm')
  station.clock.shift = 40 * MINUTE
  await sayTrigger(35 * MINUTE)
  await sayWave()
  expect([outcomes(station), issued(station)]).toEqual([['trigger sent', 'wave sent'], 3])
})

it.each([
  ['old', (now: number) => waveMessages(now, { minutesAgo: 50, untilAgo: 35 })],
  [
    'manual',
    (now: number) =>
      waveMessages(now).map((text) =>
        text
          .replace('D$2', 'D$f')
          .replace(/..$/, (check) => (text.includes('D$2') ? (parseInt(check, 16) ^ 0x54).toString(16) : check)),
      ),
  ],
])('only proposes for a wave in %s data, whatever the policy', async (outcome, messagesAt) => {
  const { station, buoy } = await watching({ policy: 'frame' })
  await buoy.say(...messagesAt(station.clock.now()))
  await aWhile()
  expect([outcomes(station), issued(station)]).toEqual([[`wave ${outcome}`], 0])
})

it("keeps a rehearsal peer's wave an exercise, away from live outputs and from the real sea", async () => {
  const station = await runningStation()
  const buoy = await mooredBuoy(station, 'EC-manta', 'rehearsal')
  await arm(station, buoy.id, {})
  await buoy.say(...waveMessages(station.clock.now()))
  expect(latest(station)).toMatchObject({ exercise: true, outcome: 'failed', cause: { code: 'draft.noDelivery' } })
  expect(await station.writer.alerts.list.query()).toMatchObject([{ state: 'draft', exercise: true }])
  expect((await station.writer.buoys.series.query({ id: buoy.id, exercise: false })).points).toEqual([])
})

it('raises an alarm and a draft for a bare "$"', async () => {
  const { station } = await watching({ policy: 'frame' })
  const router = new Wire()
  await addPeer(station, 'Enrutador', router)
  await router.write('\0\x03\n$\n')
  await expect.poll(() => station.alarms()).toEqual(['alarm.signal unacknowledged'])
  expect([outcomes(station), issued(station)]).toEqual([['signal proposed'], 0])
})

it('is armed only by an administrator who may approve, with a text that needs no filling in', async () => {
  const { station } = await watching(undefined, false)
  const fields = {
    id: 'EC-manta',
    policy: 'wave' as const,
    countdownSeconds: 60,
    areaIds: ['EC-M'],
    templateId: 'tsunami',
    templateRevision: 0,
  }
  const withBlank = present(
    (await station.admin.buoys.templates.query()).find(({ texts }) => JSON.stringify(texts.es).includes('{{')),
  )
  const local = station.person({ role: 'administrator', grants: ['alerts.approve'], jurisdiction: 'EC-E' })
  expect([
    await refusal(station.approver.buoys.arm.mutate(fields)),
    await refusal(station.person({ role: 'administrator' }).buoys.arm.mutate(fields)),
    await refusal(local.buoys.arm.mutate(fields)),
    await refusal(station.admin.buoys.arm.mutate({ ...fields, templateId: withBlank.id })),
    await refusal(station.admin.buoys.arm.mutate({ ...fields, templateRevision: 7 })),
  ]).toEqual(['access.denied', 'access.denied', 'draft.outsideJurisdiction', 'buoy.templateHasBlank', 'record.changed'])
})

import { describe, expect, it } from 'vitest'
import { approve, distinctStates, draft, edit, refusal, states, submit } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { readCap } from '../../../protocols/cap/read.ts'
import { HOUR } from '../../../shared/time.ts'

describe('the two-person rule', () => {
  it('sends nothing until another person approves, and then only once', async () => {
    const { writer, approver, admin, ends, alarms } = await runningStation()
    const id = await submit(writer)
    expect([await states(writer, id), ends.sirens.obeyed, await alarms()]).toEqual([
      {},
      [],
      ['alarm.approval unacknowledged'],
    ])
    expect(await refusal(approve(writer, id))).toBe('access.denied')
    const outcomes = await Promise.all([refusal(approve(approver, id)), refusal(approve(admin, id))])
    expect(outcomes.sort()).toEqual(['accepted', 'alert.notPending'])
    await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
    expect([ends.sirens.obeyed.length, await alarms()]).toEqual([3, []])
  })

  it("refuses one's own alert, except by an override whose reason is journaled", async () => {
    const { approver, services } = await runningStation()
    const id = await submit(approver)
    expect([await refusal(approve(approver, id)), await refusal(approve(approver, id, '      '))]).toEqual([
      'alert.ownApproval',
      'input.reason',
    ])
    await approve(approver, id, 'Sin nadie más en la sala')
    const { actor, authoriser, reason } = present(services().platform.journal.history(id).at(-1))
    expect([authoriser, reason]).toEqual([actor, 'Sin nadie más en la sala'])
  })

  it('voids an approval when the text or the targets changed after they were seen', async () => {
    const { writer, approver, reconfigure } = await runningStation()
    const id = await submit(writer)
    const seen = await approver.alerts.preview.query({ id })
    expect(await refusal(edit(writer, id))).toBe('alert.notEditable')
    await writer.alerts.sendBack.mutate({ id })
    await writer.alerts.submit.mutate(await edit(writer, id, { info: { contact: 'Otra cosa' } }))
    expect(await refusal(approver.alerts.approve.mutate({ id, digest: seen.digest }))).toBe('alert.changed')

    const { digest } = await approver.alerts.preview.query({ id })
    await reconfigure('sirens', { selection: 'all' })
    expect(await refusal(approver.alerts.approve.mutate({ id, digest }))).toBe('alert.changed')
  })

  it('returns a message only with a comment, and keeps a draft to its author', async () => {
    const { writer, approver } = await runningStation()
    const id = await submit(writer)
    expect(await refusal(approver.alerts.sendBack.mutate({ id }))).toBe('input.reason')
    await approver.alerts.sendBack.mutate({ id, comment: 'Falta Esmeraldas' })
    expect(await writer.alerts.view.query({ id })).toMatchObject({
      state: 'draft',
      history: [{}, { reason: 'Falta Esmeraldas' }],
    })
    expect(await refusal(edit(approver, id))).toBe('record.missing')
    expect(
      await refusal(writer.alerts.save.mutate({ id, ...(await writer.alerts.content.query({ id })), revision: 1 })),
    ).toBe('draft.staleRevision')
  })

  it('stores nothing of an approval that fails half-way', async () => {
    const { writer, approver, services, ends } = await runningStation()
    const id = await submit(writer)
    const { store } = services().platform
    store.run(
      "CREATE TEMP TRIGGER broken BEFORE INSERT ON deliveries WHEN new.channel = 'feed' BEGIN SELECT RAISE(FAIL, 'broken'); END",
    )
    expect(await refusal(approve(approver, id))).toBe('station.unexpected')
    expect(await writer.alerts.view.query({ id })).toMatchObject({
      state: 'submitted',
      number: null,
      deliveries: [],
      history: { length: 1 },
    })
    expect(ends.sirens.recording.bytes()).toHaveLength(0)
  })
})

it.each([
  ['draft.needsArea', { area: {} }],
  ['draft.needsAreaName', { area: { circles: [{ centre: [-80, -1] as [number, number], radiusKm: 5 }] } }],
  ['draft.needsHeadline', { info: { headline: ' ' } }],
  ['draft.unfilled', { info: { instruction: 'Vaya a {{lugar}}' } }],
  ['draft.expired', { info: { expires: 1000 } }],
  ['area.unknown', { area: { areaIds: ['EC-ZZ'] } }],
])('refuses to submit: %s', async (code, writing) => {
  expect(await refusal(submit((await runningStation()).writer, writing))).toBe(code)
})

it('names every picked area, whatever was typed for the zone', async () => {
  const { issue, writer } = await runningStation()
  const id = await issue({ area: { areaIds: ['EC-M', 'EC-E'], description: 'Manabí' } })
  expect((await writer.alerts.view.query({ id })).summary.place).toMatch(/Manabí.*Esmeraldas/)
})

it('refuses an alert that no output would carry', async () => {
  expect(await refusal(submit((await runningStation({ wired: false })).writer))).toBe('draft.noDelivery')
})

describe('what follows an alert', () => {
  it('references every earlier message, and moves the sirens with the area', async () => {
    const { writer, approver, issue, close, ends } = await runningStation()
    const cap = async (id: string) => readCap(Buffer.from(await writer.alerts.xml.query({ id }))).alert
    const settled = (id: string) => expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
    const orders = () => ends.sirens.obeyed.splice(0).map(({ siren, action }) => `${siren} ${action}`)

    const first = await issue()
    await settled(first)
    expect(orders()).toEqual(['1 warning', '2 warning', '3 warning'])
    expect((await cap(first)).infos[0]?.areas[0]).toMatchObject({
      description: 'Manabí',
      geocodes: [{ name: 'ISO3166-2', value: 'EC-M' }],
      polygons: { length: 1 },
    })

    const update = await edit(writer, (await writer.alerts.followUp.mutate({ alertId: first, kind: 'update' })).id, {
      area: { areaIds: ['EC-E'] },
    })
    await writer.alerts.submit.mutate(update)
    await settled(await approve(approver, update.id))
    expect(orders()).toEqual(['1 stop', '2 stop', '3 stop', '4 warning'])
    await expect.poll(() => ends.television.receiver.emergencies[0]?.areas).toEqual([0xa02])

    const end = await close(first, 'all-clear')
    await settled(end)
    expect(orders()).toEqual(['1 all-clear', '2 all-clear', '3 all-clear', '4 all-clear'])
    const { sender, identifier, sent } = await cap(first)
    expect(await cap(end)).toMatchObject({
      msgType: 'Update',
      references: [{ sender, identifier, sent }, { identifier: (await cap(update.id)).identifier }],
      infos: [{ responseTypes: ['AllClear'], urgency: 'Past' }],
    })
    expect(await refusal(writer.alerts.followUp.mutate({ alertId: first, kind: 'update' }))).toBe('alert.closed')
  })

  it('clears the screen on a cancellation, and can still tell the public it was false', async () => {
    const { writer, issue, close, ends } = await runningStation()
    const { receiver } = ends.television
    const id = await issue()
    await expect.poll(() => receiver.emergencies.length).toBe(1)
    await close(id, 'cancel')
    await expect.poll(() => [receiver.emergencies, receiver.text]).toEqual([[], []])
    expect(await writer.alerts.onAir.query()).toEqual([])
    const correction = await close(id, 'false-alarm')
    await expect.poll(() => [receiver.emergencies, receiver.text[0]]).toEqual([[], 'FALSA ALARMA: Tsunami.'])
    expect(await writer.alerts.xml.query({ id: correction })).toContain('<msgType>Cancel</msgType>')
  })

  it('addresses a false alarm to every area that was ever warned', async () => {
    const { issue, close, writer, approver } = await runningStation()
    const alertId = await issue()
    const update = await edit(writer, (await writer.alerts.followUp.mutate({ alertId, kind: 'update' })).id, {
      area: { areaIds: ['EC-E'] },
    })
    await writer.alerts.submit.mutate(update)
    await approve(approver, update.id)
    const { summary } = await writer.alerts.view.query({ id: await close(alertId, 'false-alarm') })
    expect(summary.areaIds.toSorted()).toEqual(['EC-E', 'EC-M'])
  })

  it('refuses an all-clear that was prepared before a later update', async () => {
    const { writer, approver, issue } = await runningStation()
    const alertId = await issue()
    const allClear = await writer.alerts.followUp.mutate({ alertId, kind: 'all-clear' })
    const update = await writer.alerts.followUp.mutate({ alertId, kind: 'update' })
    await writer.alerts.submit.mutate({ ...update, revision: 1 })
    await approve(approver, update.id)
    expect(await refusal(approve(approver, allClear.id))).toBe('alert.superseded')
  })

  it('never sounds the all-clear over another live alert', async () => {
    const { writer, issue, close } = await runningStation()
    const wide = await issue({ area: { areaIds: ['EC-M', 'EC-E'] } })
    await issue()
    const end = await close(wide, 'all-clear')
    expect(Object.keys(await states(writer, end)).filter((target) => target.startsWith('sirens'))).toEqual(['sirens 4'])
  })

  it('takes an expired alert off the air by itself', async () => {
    const { writer, issue, ends, clock } = await runningStation()
    const id = await issue({ validMinutes: 60 })
    await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
    clock.shift = HOUR
    await expect.poll(() => [ends.television.receiver.emergencies, ends.television.receiver.text]).toEqual([[], []])
    expect([await distinctStates(writer, id), (await writer.alerts.view.query({ id })).standing]).toEqual([
      ['confirmed'],
      'expired',
    ])
  })
})

describe('jurisdiction', () => {
  const grants = ['alerts.write' as const, 'alerts.approve' as const]

  it('hides what does not touch it, from lists, records and alarms alike', async () => {
    const { person, writer, issue } = await runningStation()
    const loja = person({ grants, jurisdiction: 'EC-L' })
    const id = await issue()
    const pending = await submit(writer)
    expect([
      await loja.alerts.list.query(),
      await loja.alerts.onAir.query(),
      await loja.alarms.list.query(),
      await loja.alarms.log.query(),
    ]).toEqual([[], [], [], []])
    const calls = [
      loja.alerts.view.query({ id }),
      loja.alerts.content.query({ id }),
      loja.alerts.shapes.query({ id }),
      loja.alerts.xml.query({ id }),
      loja.alerts.preview.query({ id }),
      loja.alerts.followUp.mutate({ alertId: id, kind: 'cancel' }),
      loja.alerts.discard.mutate({ id: pending }),
      loja.alerts.approve.mutate({ id: pending, digest: '' }),
    ]
    expect(new Set(await Promise.all(calls.map(refusal)))).toEqual(new Set(['record.missing']))
  })

  it('shows what touches it, and allows only what keeps within it', async () => {
    const { person, writer, issue } = await runningStation()
    const manabi = person({ grants, jurisdiction: 'EC-M' })
    const twoProvinces = { area: { areaIds: ['EC-M', 'EC-E'] } }
    const alertId = await issue(twoProvinces)
    expect(await manabi.alerts.onAir.query()).toHaveLength(1)
    const outcomes = [
      await refusal(manabi.alerts.followUp.mutate({ alertId, kind: 'update' })),
      await refusal(approve(manabi, await submit(writer, twoProvinces))),
      await refusal(submit(manabi, twoProvinces)),
      await refusal(submit(manabi, { area: { description: 'Todo el país' } })),
      await refusal(
        submit(manabi, { area: { description: 'Manta', circles: [{ centre: [-80.7, -0.95], radiusKm: 300 }] } }),
      ),
    ]
    expect(new Set(outcomes)).toEqual(new Set(['draft.outsideJurisdiction']))
    expect(await refusal(manabi.alerts.submit.mutate(await draft(manabi)))).toBe('accepted')
  })
})

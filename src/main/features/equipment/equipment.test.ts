import { describe, expect, it } from 'vitest'
import { approve, distinctStates, refusal, states, submit } from '../../../../tests/support/client.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import { HOUR } from '../../../shared/time.ts'
import { simulatedSettings } from '../../demo/outputs.ts'

describe('live and rehearsal', () => {
  it('keeps an exercise from live outputs, and a real alert from rehearsal ones', async () => {
    const { writer, admin, issue, reconfigure, ends } = await runningStation()
    await reconfigure('tetra', {}, { mode: 'rehearsal' })
    await admin.profile.startExercise.mutate()
    const exercise = await issue()
    await expect.poll(() => states(writer, exercise)).toEqual({ 'tetra 101': 'confirmed', 'tetra 102': 'confirmed' })
    expect(ends.radio.texts[0]?.text).toMatch(/^SIMULACRO: Alerta de tsunami.* SIMULACRO$/)
    expect([ends.sirens.obeyed, ends.television.receiver.text]).toEqual([[], []])
    expect(await writer.alerts.xml.query({ id: exercise })).toMatch(/<status>Exercise<[^]*<note>SIMULACRO/)

    await writer.profile.endExercise.mutate()
    expect(Object.keys(await states(writer, await issue())).join()).not.toContain('tetra')
    const followUp = await writer.alerts.followUp.mutate({ alertId: exercise, kind: 'update' })
    expect((await writer.alerts.view.query(followUp)).exercise).toBe(true)
  })

  it('does not let an exercise claim to be real', async () => {
    const { writer, admin } = await runningStation()
    await admin.profile.startExercise.mutate()
    expect(await refusal(submit(writer, { info: { description: 'Esto NO es un  simulacro.' } }))).toBe(
      'draft.claimsToBeReal',
    )
  })

  it('opens one output to a public drill for a time, and lets the drill be ended afterwards', async () => {
    const { writer, admin, issue, close, output, clock, ends } = await runningStation()
    await admin.profile.startExercise.mutate()
    for (const channel of ['sirens', 'feed'])
      await admin.equipment.openToPublicDrill.mutate({ id: (await output(channel)).id, hours: 1 })
    const id = await issue()
    await expect
      .poll(() => states(writer, id))
      .toEqual({ 'sirens 1': 'confirmed', 'sirens 2': 'confirmed', 'sirens 3': 'confirmed' })
    clock.shift = HOUR
    expect(await refusal(submit(writer))).toBe('draft.noDelivery')
    await close(id, 'cancel')
    await expect.poll(() => ends.sirens.obeyed.filter(({ action }) => action === 'stop')).toHaveLength(3)
  })

  it('withdraws a waiting exercise when its output goes live', async () => {
    const { writer, admin, issue, close, reconfigure, ends } = await runningStation()
    await reconfigure('sirens', {}, { mode: 'rehearsal' })
    await admin.profile.startExercise.mutate()
    for (const address of [1, 2, 3]) ends.sirens.dead.add(address)
    const id = await issue()
    await expect.poll(() => distinctStates(writer, id)).not.toContain('queued')
    await reconfigure('sirens', {}, { mode: 'live' })
    expect([await distinctStates(writer, id), await states(writer, await close(id, 'all-clear'))]).toEqual([
      ['withdrawn'],
      {},
    ])
  })

  it('sends a restricted alert to responders only', async () => {
    const { writer, issue } = await runningStation()
    expect(Object.keys(await states(writer, await issue({ scope: 'Restricted' })))).toEqual(['tetra 101', 'tetra 102'])
  })
})

it('tests every output without alerting anyone', async () => {
  const { admin, ends } = await runningStation()
  ends.sirens.dead.add(2)
  const results = await Promise.all(
    (await admin.equipment.list.query()).map(({ id }) => admin.equipment.test.mutate({ id })),
  )
  expect(results.flat().filter(({ ok }) => !ok)).toEqual([
    { target: 'Bahía, malecón', ok: false, evidence: { code: 'siren.silent' } },
  ])
  expect([results.flat().length, ends.sirens.obeyed, ends.radio.texts, ends.television.receiver.emergencies]).toEqual([
    9,
    [],
    [],
    [],
  ])
})

it('names what is wrong with a setting', async () => {
  const { admin, output, reconfigure, ends } = await runningStation()
  const radio = { ssi: 1, name: 'Uno', isGroup: false }
  const outcomes = [
    await refusal(reconfigure('sirens', { key: 'corta' })),
    await refusal(reconfigure('sirens', { link: ends.radioBridge.link })),
    await refusal(reconfigure('tetra', { recipients: [radio, radio] })),
    await refusal(reconfigure('tetra', { link: { kind: 'tcp', host: '127.0.0.1:4001', port: 1 } })),
    await refusal(reconfigure('television', { destination: { kind: 'file', path: '../station.sqlite' } })),
    await refusal(admin.equipment.save.mutate({ ...(await output('feed')), channel: 'tetra' })),
  ]
  expect(outcomes).toEqual([
    'siren.keyShort',
    'output.taken',
    'output.repeated',
    'output.host',
    'tv.fileName',
    'output.channelFixed',
  ])
})

it("does not let one output's broken settings hold the alert back", async () => {
  const { writer, approver, services, restart } = await runningStation()
  services().platform.store.run(
    "UPDATE outputs SET settings = json_remove(settings, '$.recipients') WHERE channel = 'tetra'",
  )
  await restart()
  const id = await submit(writer)
  expect((await approver.alerts.preview.query({ id })).outputs[1]?.warnings).toEqual([{ code: 'plan.failed' }])
  await approve(approver, id)
  await expect.poll(() => distinctStates(writer, id)).toEqual(['confirmed'])
})

it('refuses a siren whose longitude has lost its sign', async () => {
  const { reconfigure, ends } = await runningStation()
  const sirens = simulatedSettings(ends).sirens.sirens.map((siren) => ({
    ...siren,
    position: siren.position.map(Math.abs),
  }))
  expect(await refusal(reconfigure('sirens', { sirens }))).toBe('position.abroad')
})

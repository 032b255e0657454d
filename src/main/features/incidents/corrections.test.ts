import { expect, it } from 'vitest'
import { PASSWORD, refusal, type Client } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { addresses, move, register } from '../../../../tests/support/incidents.ts'
import { salvadoranStation } from '../../../../tests/support/station.ts'
import { MINUTE } from '../../../shared/time.ts'

async function correct(client: Client, id: string, changes: object) {
  const { fields, revision } = await client.incidents.view.query({ id })
  return client.incidents.correct.mutate({ ...fields, id, revision, enabled: true, reason: 'Se oyó mal', ...changes })
}

it("needs a reason, and after the grace period the chief of the incident's area", async () => {
  const { admin, person, hire, clock } = await salvadoranStation()
  const clerk = person({ role: 'registry', name: 'Registro' })
  const { id, code } = await register(clerk)
  expect(await refusal(correct(clerk, id, { address: 'Senda 4', reason: ' ' }))).not.toBe('accepted')
  await correct(clerk, id, { address: 'Senda 4' })

  clock.shift = 31 * MINUTE
  const chief = hire({ role: 'operations-chief', jurisdiction: 'SV-AH', name: 'Jefatura' })
  const late = (userName: string, password = PASSWORD) =>
    refusal(correct(clerk, id, { address: 'Pasaje 5', authoriser: { userName, password } }))
  expect([
    await late(''),
    await late(chief.userName, 'otra clave'),
    await late(hire({ role: 'closure' }).userName),
    await late(hire({ role: 'operations-chief', jurisdiction: 'SV-LI' }).userName),
    await late(chief.userName),
  ]).toEqual(['correction.needsAuthoriser', ...Array<string>(3).fill('correction.wrongAuthoriser'), 'accepted'])

  expect(await admin.audit.list.query({ kind: 'corrections' })).toMatchObject([
    {
      label: code,
      by: 'Registro',
      authorisedBy: 'Jefatura',
      reason: 'Se oyó mal',
      changes: [{ field: 'address', before: 'Senda 4', after: 'Pasaje 5' }],
    },
    { authorisedBy: '', changes: [{ before: 'Senda 3, Casa #14.', after: 'Senda 4' }] },
  ])
  expect([await addresses(admin, { search: 'senda' }), await addresses(admin, { search: 'pasaje' })]).toEqual([
    [],
    ['Pasaje 5'],
  ])
})

it('refuses the second of two edits of one revision', async () => {
  const { admin } = await salvadoranStation()
  const { id } = await register(admin)
  const outcomes = await Promise.all(
    ['Uno', 'Dos'].map((address) => refusal(correct(admin, id, { address, revision: 1 }))),
  )
  expect(outcomes.toSorted()).toEqual(['accepted', 'record.changed'])
  expect(await addresses(admin)).toEqual([outcomes[0] === 'accepted' ? 'Uno' : 'Dos'])
})

it('disables an incident without losing it, and restores it', async () => {
  const { admin } = await salvadoranStation()
  const { id } = await register(admin)
  await correct(admin, id, { enabled: false })
  expect([(await addresses(admin)).length, (await addresses(admin, { disabled: true })).length]).toEqual([0, 1])
  expect(await refusal(move(admin, id, 'unanswered'))).toBe('record.disabled')
  await correct(admin, id, { enabled: true })
  expect(await addresses(admin)).toHaveLength(1)
})

it('takes the state back when a step is disabled, unless later steps rest on it', async () => {
  const { admin } = await salvadoranStation()
  const { id } = await register(admin)
  await move(admin, id, 'unanswered', 'mobilising', 'concluded')
  const { items } = await admin.incidents.view.query({ id })
  const disable = (index: number) =>
    refusal(
      admin.incidents.correctItem.mutate({
        id: present(items[index]).id,
        revision: 1,
        enabled: false,
        reason: 'Era de otro incidente',
      }),
    )
  expect([await disable(0), await disable(2)]).toEqual(['incident.laterStepsDepend', 'accepted'])
  expect(await admin.incidents.view.query({ id })).toMatchObject({
    state: 'mobilising',
    items: { length: 3 },
    corrections: [{ part: 'follow-up' }],
  })
})

it('audits settings and accounts, with no password or hash', async () => {
  const { admin } = await salvadoranStation()
  await admin.profile.changeDesk.mutate({ swapColours: true })
  const lines = await admin.audit.list.query({ kind: 'administration' })
  expect(lines[0]?.changes).toEqual([{ field: 'swapColours', before: false, after: true }])
  expect(lines.map(({ type }) => type)).toContain('account.saved')
  expect(JSON.stringify(lines)).not.toMatch(/scrypt|hash/i)
})

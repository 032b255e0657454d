import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { PASSWORD, refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { runningStation } from '../../../../tests/support/station.ts'
import type { AccountFields } from '../../../shared/accounts.ts'
import { DAY, MINUTE } from '../../../shared/time.ts'

const fields: AccountFields = {
  userName: 'c_lopez88',
  name: 'Turno B',
  role: 'registry',
  grants: [],
  jurisdiction: null,
  enabled: true,
}
const newcomer = { ...fields, password: PASSWORD }

it('signs in whatever the case of the name, and out for good', async () => {
  const client = (await runningStation({ wired: false })).stranger()
  expect(await refusal(client.accounts.signIn.mutate({ userName: 'nadie', password: PASSWORD }))).toBe(
    'access.wrongPassword',
  )
  await client.accounts.signIn.mutate({ userName: ' ADMIN ', password: PASSWORD })
  expect((await client.session.state.query()).user?.userName).toBe('admin')
  await client.accounts.signOut.mutate()
  expect(await refusal(client.alerts.list.query())).toBe('access.signedOut')
})

it('slows down guessing, even in parallel, without locking anyone out for long', async () => {
  const { stranger, clock } = await runningStation({ wired: false })
  const attempt = (password: string) => refusal(stranger().accounts.signIn.mutate({ userName: 'admin', password }))
  const outcomes = await Promise.all(Array.from({ length: 12 }, () => attempt('equivocada')))
  expect(outcomes.filter((code) => code === 'access.throttled').length).toBeGreaterThanOrEqual(6)
  clock.shift = MINUTE
  expect(await attempt(PASSWORD)).toBe('accepted')
})

it('keeps a session through a restart, and ends it after a day unused', async () => {
  const { writer, restart, clock } = await runningStation({ wired: false })
  await restart()
  expect(await refusal(writer.alerts.list.query())).toBe('accepted')
  clock.shift = DAY + MINUTE
  expect(await refusal(writer.alerts.list.query())).toBe('access.signedOut')
})

it('ends the sessions of a disabled account, and of one whose password changed', async () => {
  const { admin, writer, approver, stranger } = await runningStation({ wired: false })
  await admin.accounts.save.mutate({ ...present((await writer.session.state.query()).user), enabled: false })
  expect(await refusal(writer.alerts.list.query())).toBe('access.signedOut')
  expect(await refusal(stranger().accounts.signIn.mutate({ userName: 'operacion', password: PASSWORD }))).toBe(
    'access.wrongPassword',
  )

  const elsewhere = stranger()
  await elsewhere.accounts.signIn.mutate({ userName: 'jefatura', password: PASSWORD })
  expect(
    await refusal(elsewhere.accounts.changePassword.mutate({ current: 'equivocada', password: 'otra clave larga' })),
  ).toBe('account.currentPassword')
  await elsewhere.accounts.changePassword.mutate({ current: PASSWORD, password: 'otra clave larga' })
  expect([await refusal(approver.alerts.list.query()), await refusal(elsewhere.alerts.list.query())]).toEqual([
    'access.signedOut',
    'accepted',
  ])
})

it('guards who may make which account', async () => {
  const { admin, approver: chief, person, stranger } = await runningStation({ wired: false })
  const provincial = person({ role: 'operations-chief', jurisdiction: 'EC-M' })
  const administrator = present((await admin.session.state.query()).user)
  const outcomes = [
    await refusal(admin.accounts.save.mutate({ ...newcomer, password: 'corta' })),
    await refusal(admin.accounts.save.mutate({ ...newcomer, userName: 'Admin' })),
    await refusal(admin.accounts.save.mutate({ ...newcomer, jurisdiction: 'SV-AH' })),
    await refusal(admin.accounts.save.mutate({ ...administrator, enabled: false })),
    await refusal(chief.accounts.save.mutate({ ...newcomer, role: 'administrator' })),
    await refusal(chief.accounts.save.mutate({ ...administrator, role: 'registry', password: PASSWORD })),
    await refusal(provincial.accounts.save.mutate(newcomer)),
    await refusal(provincial.accounts.save.mutate({ ...administrator, jurisdiction: 'EC-M' })),
    await refusal(stranger().session.setUp.mutate({ station: null, administrator: newcomer })),
    await refusal(provincial.accounts.save.mutate({ ...newcomer, jurisdiction: 'EC-M' })),
  ]
  expect(outcomes).toEqual([
    'account.passwordShort',
    'account.userNameTaken',
    'area.unknown',
    'account.lastAdministrator',
    'account.outranked',
    'account.outranked',
    'account.outsideJurisdiction',
    'record.missing',
    'access.denied',
    'accepted',
  ])
  expect(await provincial.accounts.list.query()).toHaveLength(2)
})

it('keeps passwords and siren keys out of the journal, the log and the console', async () => {
  const { admin, ends, folder, services, reconfigure } = await runningStation()
  await admin.accounts.save.mutate(newcomer)
  await reconfigure('sirens', { soundSeconds: 60 })
  const { platform, equipment } = services()
  const exposed = JSON.stringify([
    platform.store.all('SELECT * FROM journal'),
    readFileSync(join(folder, 'logs', 'station.log'), 'utf8'),
    await admin.equipment.list.query(),
    await admin.accounts.list.query(),
  ])
  expect([PASSWORD, 'scrypt', ends.sirenKey].filter((secret) => exposed.includes(secret))).toEqual([])
  expect(JSON.stringify(equipment.outputs.all())).toContain(ends.sirenKey)
})

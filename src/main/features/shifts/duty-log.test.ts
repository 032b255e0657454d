import { expect, it } from 'vitest'
import { refusal } from '../../../../tests/support/client.ts'
import { move, register } from '../../../../tests/support/incidents.ts'
import { salvadoranStation } from '../../../../tests/support/station.ts'

it('keeps who handed over and what was open, through a restart, and apart from exercises', async () => {
  const station = await salvadoranStation()
  const { writer, approver, admin } = station
  const lines = async () => (await admin.shifts.log.query({})).lines
  await register(admin)
  await move(admin, (await register(admin)).id, 'false')
  expect(await refusal(writer.shifts.write.mutate({ kind: 'note', text: '  ' }))).toBe('input.required')
  await writer.shifts.write.mutate({ kind: 'handed', text: 'Falta <b>diésel</b>' })
  await admin.profile.startExercise.mutate()
  await approver.shifts.write.mutate({ kind: 'note', text: 'De ensayo' })
  expect(await lines()).toMatchObject([{ text: 'De ensayo', standing: null }])
  await admin.profile.endExercise.mutate()
  await approver.shifts.write.mutate({ kind: 'taken', text: '' })

  await station.restart()
  const standing = { alerts: 0, incidents: 1, heldAlarms: 0 }
  expect(await lines()).toMatchObject([
    { kind: 'taken', by: 'Jefatura de turno', standing },
    { kind: 'handed', by: 'Operación de turno', text: 'Falta <b>diésel</b>', standing },
  ])
})

it('pages back to its first line, and says who is on duty however long ago they took over', async () => {
  const { services, hire } = await salvadoranStation()
  const [{ dutyLog, platform }, user] = [services(), hire({})]
  expect(dutyLog.lines(user, undefined).latestChange).toBeNull()
  platform.store.transaction(() => {
    dutyLog.add(user, 'taken', '')
    dutyLog.add(hire({ jurisdiction: 'SV-AH' }), 'handed', '')
    for (let count = 0; count < 201; count++) dutyLog.add(user, 'note', String(count))
  })
  const newest = dutyLog.lines(user, undefined)
  expect([newest.lines.length, newest.lines[0]?.text, newest.more]).toEqual([200, '200', true])
  expect(dutyLog.lines(user, newest.lines.at(-1)?.n)).toMatchObject({
    lines: [{ text: '0' }, { kind: 'handed' }, { kind: 'taken' }],
    more: false,
  })
  expect(newest.latestChange).toMatchObject({ kind: 'taken', by: user.name })
})

import { expect, it } from 'vitest'
import { distinctStates, refusal } from '../../../../tests/support/client.ts'
import { present } from '../../../../tests/support/files.ts'
import { enrolledStations, meet } from '../../../../tests/support/network.ts'
import { liveOutputs } from '../../../../tests/support/set-up.ts'
import type { RunningStation } from '../../../../tests/support/station.ts'

async function alertFromCentre() {
  const [centre, mirror] = await enrolledStations('EC', { name: 'Espejo', isCentre: true, wired: true })
  await centre.admin.equipment.save.mutate(present(liveOutputs(centre.ends).find(({ channel }) => channel === 'feed')))
  const id = await centre.issue()
  await meet(centre, mirror)
  return { centre, mirror, id }
}

async function carryAt({ approver }: RunningStation, messageId: string, ...channels: string[]) {
  const { digest } = await approver.requests.plan.query({ messageId, channels })
  await approver.requests.carry.mutate({ messageId, channels, digest })
}

const channelsOf = async ({ writer }: RunningStation, id: string) => [
  ...new Set((await writer.alerts.view.query({ id })).deliveries.map(({ channel }) => channel)),
]

it("ends a lost centre's alert by the mirror's own outputs", async () => {
  const { mirror, id } = await alertFromCentre()
  const end = await mirror.close(id, 'all-clear')
  await expect.poll(() => distinctStates(mirror.writer, end)).toEqual(['confirmed'])
  expect(await channelsOf(mirror, end)).toEqual(['television', 'tetra', 'sirens', 'feed'])
  expect(mirror.ends.sirens.obeyed.map(({ action }) => action)).toEqual(['all-clear', 'all-clear', 'all-clear'])
})

it('adds a channel to what it carries, and says that it is on air until it has sent the end', async () => {
  const { centre, mirror, id } = await alertFromCentre()
  await carryAt(mirror, id, 'television')
  await carryAt(mirror, id, 'television', 'sirens')
  expect([await channelsOf(mirror, id), await refusal(carryAt(mirror, id, 'sirens'))]).toEqual([
    ['television', 'sirens'],
    'request.carried',
  ])
  await expect.poll(() => distinctStates(mirror.writer, id)).toEqual(['confirmed'])

  const end = await centre.close(id, 'all-clear')
  await meet(centre, mirror)
  const onAir = async () => (await mirror.writer.alerts.onAir.query()).map(({ standing }) => standing)
  expect(await onAir()).toEqual(['active', 'all-clear'])
  const { backups } = mirror.services()
  backups.restart = () => undefined
  await expect(backups.restore('', { actor: 'folder-owner' })).rejects.toMatchObject({
    reason: { code: 'backup.alertOnAir' },
  })
  await carryAt(mirror, end, 'television')
  expect(await onAir()).toEqual(['all-clear'])
})

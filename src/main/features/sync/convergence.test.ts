import * as fc from 'fast-check'
import { join } from 'node:path'
import { v7 as uuid } from 'uuid'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../../../tests/support/files.ts'
import { APANECA, call, SANTA_TECLA, stepTo } from '../../../../tests/support/incidents.ts'
import {
  allReports,
  bundleOf,
  carry,
  enrol,
  openDesk,
  OWNER,
  takeIn,
  type Desk,
} from '../../../../tests/support/network.ts'
import type { Account } from '../../../shared/accounts.ts'
import { BLANK_DAMAGE } from '../../../shared/damage/records.ts'
import { STEP_KINDS, mayStep, STEPS } from '../../../shared/incidents/lifecycle.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { BLANK_SHELTER } from '../../../shared/shelters/records.ts'
import { DAY, HOUR } from '../../../shared/time.ts'
import { verifyJournal } from '../../platform/journal/verify.ts'
import { damageOf } from '../damage/index.ts'
import { saveEvent } from '../incidents/catalogues.ts'

const START = Date.now()
const SHIFTS = [0, HOUR, 365 * DAY, DAY - START, 0]
const correction = (revision: number, enabled = true) => ({ revision, enabled, reason: 'Dato corregido' })

type Pick = <Item>(items: readonly Item[]) => Item
class NothingToPick extends Error {}

/** What people do. Each goes through the checks that the console's calls do, and may be refused by them. */
function edits(desk: Desk, user: Account, pick: Pick) {
  const ids = (table: string) =>
    desk.platform.store.all<{ id: string }>(`SELECT id FROM ${table} ORDER BY id LIMIT 4`).map(({ id }) => id)
  const incident = () => desk.incidents.get(pick(ids('incidents')))
  const shelter = () => desk.shelters.visible(null, pick(ids('shelters')))
  const now = desk.clock.now()
  const [areaId, eventId] = [pick([APANECA, SANTA_TECLA]), pick(desk.incidents.events.all()).id]
  const number = pick([1, 2, 3, 5, 8])
  const register = () => {
    const { id, ...fields } = call({ areaId, eventId, occurredAt: Math.min(now, START - HOUR) })
    desk.desk.register(user, id, fields)
  }
  const step = () => {
    const { id, state } = incident()
    const kind = pick(STEP_KINDS.filter((each) => mayStep(each, state)))
    desk.desk.addItem(user, id, state, stepTo(pick(STEPS[kind].to), now))
  }
  const assess = () => {
    const fields = {
      ...BLANK_DAMAGE,
      damageTypeId: pick(['dead', 'injured']),
      at: now,
      quantity: number,
      loss: number / 10,
    }
    desk.assessments.write(incident().id, [{ id: uuid(), fields }], { actor: user.id })
  }
  return {
    register,
    step,
    stepAgain: step,
    assess,
    assessAgain: assess,
    importTheSameFile() {
      const { id, ...fields } = call({ areaId, occurredAt: START - DAY })
      desk.desk.write(
        { id, code: `EV0-OLD-00000${number % 2}`, fields, exercise: false, state: 'entered', importKey: null },
        OWNER,
      )
    },
    correct() {
      const { id, fields, revision } = incident()
      const change = pick([
        { areaId },
        { eventId },
        { description: `Versión ${number}` },
        { priority: 'high' as const },
      ])
      return desk.desk.correct(user, '', id, { ...fields, ...change }, correction(revision, number < 8))
    },
    disableItem() {
      const { id, revision, enabled } = pick(desk.incidents.items(incident().id))
      return desk.desk.correctItem(user, '', id, undefined, correction(revision, !enabled))
    },
    correctDamage() {
      const incidentId = incident().id
      const { id, fields, revision } = pick(damageOf(desk.platform.store, incidentId))
      return desk.assessments.correct(
        user,
        '',
        { incidentId, id },
        { ...fields, quantity: number },
        correction(revision),
      )
    },
    merge: () => desk.merging.merge(user, [incident().id, incident().id], 'Es el mismo'),
    settle() {
      const { incident: of, key, sides } = pick(desk.settling.list(null))
      desk.settling.settle(user, {
        incidentId: of.id,
        key,
        seen: sides.map(({ partId }) => partId),
        chosen: number % sides.length,
        reason: 'Confirmado',
      })
    },
    event: () =>
      saveEvent(desk, user, undefined, {
        type: 'emergency',
        name: `Lluvias ${number}`,
        startsAt: 0,
        description: '',
        institution: '',
        areaId: null,
        open: true,
      }),
    contact() {
      const known = number > 2 ? desk.directory.contacts(user)[0] : undefined
      const blank = {
        name: 'Guardia',
        post: '',
        institutionId: null,
        phone: '911',
        radio: '',
        email: '',
        areaId,
        enabled: true,
      }
      const { id, revision, ...fields } = known ?? { ...blank, id: '', revision: 0 }
      desk.directory.saveContact(user, known, { ...fields, [pick(['post', 'radio'])]: String(number) })
    },
    shelter: () => desk.shelterDesk.save(user, undefined, { ...BLANK_SHELTER, name: 'Escuela', areaId }),
    editShelter() {
      const known = shelter()
      desk.shelterDesk.save(user, known, {
        ...known.fields,
        ...pick([{ capacity: number }, { responsible: `Turno ${number}` }, { areaId }]),
      })
    },
    open: () => desk.shelterDesk.open(user, shelter().id, eventId, now),
    count() {
      const { id } = shelter()
      desk.shelterDesk.count(user, id, pick(desk.shelters.stays(id)).id, {
        at: now,
        families: null,
        groups: [],
        unsorted: number,
      })
    },
    close() {
      const { id } = shelter()
      desk.shelterDesk.close(user, id, pick(desk.shelters.stays(id)).id, now)
    },
  }
}

async function fiveStations() {
  const folder = scratchFolder()
  const desks = SHIFTS.map((shift, index) => {
    const desk = openDesk(join(folder, String(index)))
    desk.clock.shift = shift
    return desk
  })
  const [centre = openDesk(folder), ...others] = desks
  centre.profile.create({ country: 'SV', name: 'Centro', timeZone: 'America/El_Salvador' }, OWNER)
  for (const [index, desk] of others.entries())
    await enrol(centre, desk, {
      name: `Estación ${index}`,
      isCentre: index === 0,
      jurisdiction: index === 3 ? APANECA : null,
    })
  const users = desks.map((desk, index) =>
    desk.accounts.createFirstAdministrator({ userName: 'admin', name: `Guardia ${index}` }, 'no hash'),
  )
  return { desks, users }
}

test('five stations end with identical reports, whatever was edited, cut off, repeated or dated wrongly', async () => {
  const seen = { conflicts: 0, merges: 0, edits: 0, early: 0, waiting: 0, revoked: 0 }
  const steps = fc.array(fc.array(fc.nat(), { minLength: 12, maxLength: 12 }), { minLength: 260, maxLength: 260 })
  await fc.assert(
    fc.property(fc.noShrink(fc.noBias(steps)), fc.boolean(), async (script, losesOne) => {
      const { desks, users } = await fiveStations()
      const [centre, , lost] = desks as [Desk, Desk, Desk]
      const sticks: Buffer[] = []
      try {
        for (const [turn, choices] of script.entries()) {
          const pick: Pick = (items) => {
            const item = items[(choices.shift() ?? 0) % items.length]
            if (item === undefined) throw new NothingToPick()
            return item
          }
          const index = pick([0, 1, 2, 3, 4])
          const [desk, user] = [desks[index], users[index]] as [Desk, Account]
          const { chains } = desk.network.member
          if (losesOne && turn === 170) centre.network.revoke(lost.network.member.roster.own.id, OWNER)
          try {
            const act = pick(['edit', 'edit', 'edit', 'edit', 'edit', 'edit', 'write', 'read', 'segment', 'meet'])
            if (act === 'edit') {
              await pick(Object.values(edits(desk, user, pick)))()
              seen.edits++
            } else if (act === 'write') sticks.push(await bundleOf(desk, pick([undefined, ...desks])))
            else if (act === 'meet') await carry(pick(desks), desk)
            else if (act === 'read') {
              const stick = pick(sticks)
              await takeIn(desk, stick.subarray(0, Math.ceil(stick.length * pick([1, 1, 0.9, 0.6]))))
            } else {
              // As the hub delivers: one chain alone, from wherever its sender thinks fit.
              const from = pick(desks).network.member.chains
              const [chain, head] = pick(Object.entries(from.holdings().heads))
              chains.receive(from.segment(chain, pick([0, head - 1, head >> 1])))
            }
          } catch (error) {
            if (!(error instanceof Refusal || error instanceof NothingToPick)) throw error
          }
          seen.early += chains.early().length
          seen.waiting += desk.platform.store.number("SELECT count(*) FROM journal WHERE standing = 'waiting'")
        }

        const left = desks.filter((desk) => !losesOne || desk !== lost)
        // The centre's revocation first, since its bundles are not for the lost station to read.
        for (const desk of [...left, ...left]) {
          await carry(centre, desk)
          await carry(desk, centre)
        }
        const now = Date.now() + 400 * DAY
        const stateOf = (desk: Desk) => ({
          reports: allReports(desk, now),
          conflicts: desk.settling.list(null),
          holdings: desk.network.member.chains.holdings(),
        })
        const expected = stateOf(centre)
        for (const desk of left) {
          const { store } = desk.platform
          expect(stateOf(desk)).toEqual(expected)
          expect(verifyJournal(store).intact).toBe(true)
          expect(store.all("SELECT type FROM journal WHERE standing = 'unreadable'")).toEqual([])
          if (!losesOne) expect(store.all("SELECT type FROM journal WHERE standing = 'waiting'")).toEqual([])
          seen.revoked += store.number("SELECT count(*) FROM journal WHERE standing = 'revoked'")
        }
        seen.conflicts += expected.conflicts.length
        seen.merges += centre.platform.store.number('SELECT count(*) FROM incidents WHERE merged_into IS NOT NULL')
      } finally {
        for (const desk of desks) desk.platform.close()
      }
    }),
    { numRuns: Number(process.env.CONVERGENCE_RUNS ?? 4) },
  )
  // Or the stations would have agreed for want of anything to disagree on.
  expect(Object.entries(seen).filter(([, total]) => total === 0)).toEqual([])
}, 1_800_000)

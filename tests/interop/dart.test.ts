import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { analyse } from '../../src/main/features/buoys/index.ts'
import { readRelief } from '../../src/main/features/tsunami/travel/relief.ts'
import { arrivalMinutes, travelMinutes } from '../../src/main/features/tsunami/travel/travel-times.ts'
import { BuoySimulator, messagesOf } from '../../src/main/simulators/buoy.ts'
import { SatelliteModemSimulator } from '../../src/main/simulators/satellite-modem.ts'
import { DAY, MINUTE } from '../../src/shared/time.ts'
import { addOutput, addPeer, addSirens, arm, beachOf, changeBuoy, verdicts } from '../support/coast.ts'
import { analysed, realRecords, samplesIn } from '../support/dart.ts'
import { present } from '../support/files.ts'
import { dataPath, has } from '../support/needs.ts'
import { atalaya } from '../support/processes.ts'
import { serialCable } from '../support/pty.ts'
import { runningStation } from '../support/station.ts'

describe.runIf(has('data'))('real DART records', () => {
  it.each([true, false])('are judged within the targets, knowing the origin: %s', (withOrigin) => {
    const results = realRecords().map((record) => ({
      ...record,
      expected: record.baseline,
      ...analysed(record, withOrigin),
    }))
    const clear = results.filter(({ kind }) => kind === 'clear')
    const names = (some: typeof results) => some.map(({ name }) => name)
    expect(clear).toHaveLength(12)
    expect(
      names(clear.filter(({ waves, minutesOf, onset }) => !(Math.abs(minutesOf(waves[0]?.declaredAt) - onset) <= 5))),
    ).toEqual(['chile2010_21413'])
    expect(
      names(
        clear.filter(
          ({ waves, crestMm }) => !(Math.abs((waves[0]?.crestMm ?? NaN) - crestMm) <= Math.max(10, crestMm / 10)),
        ),
      ),
    ).toEqual([])
    expect(names(results.filter(({ waves }) => waves.length > 1))).toEqual([])
    // With no onset to go by, nothing can come faster than over the deepest ocean.
    const isEarly = ({ waves, minutesOf, onset, km }: (typeof results)[number]) =>
      waves.some(({ declaredAt }) => minutesOf(declaredAt) < (onset - 5 || km / 15))
    expect(names(results.filter(isEarly))).toEqual([])
    const faulty = results.filter(({ kind }) => kind === 'sensor_fault')
    expect(faulty.map(({ waves, events }) => [waves.length, events.some(({ kind }) => kind === 'fault')])).toEqual([
      [0, true],
      [0, true],
    ])
    expect(
      names(clear.filter(({ baseline, minutesOf, expected }) => !(Math.abs(minutesOf(baseline) - expected) < 0.5))),
    ).toEqual([])
  })

  it('raise nothing when quiet, and a fault on the disturbed day of 46402', () => {
    const found = readdirSync(dataPath('dart', 'quiet')).map(
      (name) => analyse(samplesIn(`quiet/${name}`), [0, 0], []).events,
    )
    expect(found).toMatchObject([[], [], [], [{ kind: 'fault', declaredAt: Date.UTC(2011, 5, 30, 16, 15) }], [], []])
  })

  it('arrive after the computed time, by under 10 minutes within 7,500 km', () => {
    const relief = readRelief()
    const near = realRecords().filter(({ onset, km }) => onset > 0 && km < 7500)
    const errors = [...Map.groupBy(near, ({ quakeFile }) => quakeFile).values()].flatMap((records) => {
      const minutes = travelMinutes(relief, present(records[0]).origin)
      return records.map(({ position, onset }) => (arrivalMinutes(relief, minutes, position) ?? NaN) - onset)
    })
    expect(errors.filter((error) => error <= 0 && error > -10)).toHaveLength(10)
  })

  const illapel = () => present(realRecords().find(({ name }) => name === 'illapel2015_32402'))

  it('are analysed by the command', async () => {
    const { file, quakeFile } = illapel()
    const { status, stdout } = await atalaya(
      'buoy',
      'analyse',
      dataPath('dart', file),
      '--at=-26.743,-73.983',
      '--quake',
      dataPath('dart', quakeFile),
      '--json',
    )
    const { events } = JSON.parse(stdout) as { events: object[] }
    expect([status, events.slice(0, 2)]).toMatchObject([
      0,
      [{ kind: 'shaking' }, { kind: 'tsunami', declaredAt: '2015-09-16T23:31:00Z', crestMm: 117 }],
    ])
  })

  it.runIf(has('socat'))(
    "sound five sirens for Illapel's wave and not for its shaking, from a pty through router, satellite and XBee",
    async () => {
      const { file, origin, onset, position } = illapel()
      const [router, centre] = [await runningStation({ wired: false }), await runningStation({ wired: false })]
      const [buoy, uplink, downlink] = [
        new BuoySimulator(),
        new SatelliteModemSimulator(),
        new SatelliteModemSimulator(),
      ]
      uplink.onTransmit = (payload) => downlink.deliver(payload)
      const modem = { device: 'satellite', satellite: { pollSeconds: 0.05, crc: true } }
      const from = await addOutput(router, 'peer', 'Boya', {
        link: { ...(await serialCable(buoy)).link, baudRate: 9600 },
      })
      await router.admin.routing.save.mutate({
        routes: [{ from, to: await addPeer(router, 'Centro', uplink, modem), cargo: 'frames' }],
      })
      await router.admin.routing.switchOn.mutate()
      await changeBuoy(centre, 'EC-manta', { position, inputId: await addPeer(centre, 'Enrutador', downlink, modem) })
      await arm(centre, 'EC-manta', { policy: 'wave', areaIds: ['EC-G'] })
      const { xbee, obeyed } = beachOf(centre, 2)
      await addSirens(centre, xbee, { path: 'xbee-api2' })

      // The record is moved by whole days to tomorrow, and both stations' clocks follow it.
      const days = Math.ceil((Date.now() - origin.at) / DAY + 1) * DAY
      const samples = samplesIn(file).filter(({ at }) => at > origin.at - DAY && at < origin.at + 60 * MINUTE)
      let [said, soundedAt] = [0, NaN]
      for (const { at, text } of messagesOf(samples.map((sample) => ({ ...sample, at: sample.at + days })))) {
        for (const { clock } of [router, centre]) clock.shift = at - Date.now()
        buoy.say(text)
        said++
        await expect.poll(() => verdicts(centre).length).toBe(said)
        const minutes = (at - days - origin.at) / MINUTE
        if (centre.services().messages.issuedCount() > 0) {
          soundedAt ||= minutes
          await expect.poll(obeyed).toHaveLength(5)
        } else expect(xbee.recording.bytes()).toHaveLength(0)
      }
      expect(verdicts(centre)).toContain('event')
      expect(soundedAt).toBeGreaterThan(onset)
      expect(soundedAt).toBeLessThan(onset + 6)
      expect([obeyed(), centre.services().messages.issuedCount()]).toEqual([
        [1, 2, 3, 4, 5].map((siren) => `${siren} warning`),
        1,
      ])
    },
  )
})

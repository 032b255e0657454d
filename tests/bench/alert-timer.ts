import { setTimeout as sleep } from 'node:timers/promises'
import { until } from '../../src/main/platform/clock.ts'
import type { FarEnds } from '../../src/main/simulators/far-ends.ts'
import { approve, distinctStates, submit, type Client } from '../support/client.ts'

export const RADIOS = 40

/** Each round issues an alert and cancels it. Time runs from before the approval's request to a byte at the far end. */
export function alertTimer(ends: FarEnds, url: string, { writer, approver }: Record<'writer' | 'approver', Client>) {
  const settled = async (id: string) => {
    const deadline = Date.now() + 30_000
    while ((await distinctStates(writer, id)).join() !== 'confirmed') {
      if (Date.now() > deadline) throw new Error('An alert was not confirmed everywhere')
      await sleep(50)
    }
  }
  const times = new Map<string, number[]>(['television', 'tetra', 'sirens', 'feed'].map((channel) => [channel, []]))
  const round = async () => {
    const id = await submit(writer)
    const { digest } = await approver.alerts.preview.query({ id })
    const arrivals = new Map<string, number>()
    const arrive = (channel: string) => arrivals.has(channel) || arrivals.set(channel, performance.now())
    // Not just any byte: the emergency descriptor, the text's own command, the order, the CAP file.
    ends.television.onDatagram = () => ends.television.receiver.emergencies.length > 0 && arrive('television')
    ends.radio.recording.onChunk = (chunk) => chunk.includes('AT+CMGS') && arrive('tetra')
    ends.sirens.recording.onChunk = () => arrive('sirens')

    const start = performance.now()
    await approver.alerts.approve.mutate({ id, digest })
    for (let tries = 0; tries < 1000 && !arrivals.has('feed'); tries++) {
      const response = await fetch(`${url}/feeds/alertas/${id}.xml`)
      if (response.ok) arrive('feed')
      await response.arrayBuffer()
    }
    if (!(await until(() => arrivals.size === times.size, 10_000)))
      throw new Error(`Only ${[...arrivals.keys()].join()} sent anything`)
    for (const [channel, at] of arrivals) times.get(channel)?.push(at - start)
    await settled(id)
    await settled(await approve(approver, (await writer.alerts.followUp.mutate({ alertId: id, kind: 'cancel' })).id))
  }

  return { times, round }
}

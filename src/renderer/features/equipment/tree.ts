import type { Health } from '../../../shared/outputs.ts'
import type { Answers } from '../../app/api.ts'
import type { OutputRow } from './queries.ts'

export type Details = Answers['equipment']['details']
export type BridgeRow = Details['bridges'][number]

export interface Node {
  key: string
  depth: number
  name: string
  address: string
  /** Null for a radio or siren of which nothing is known to be wrong. */
  health: Health | null
  lastHeard: number | null
  signalDbm: number | null
  errors: number | null
  bridge?: BridgeRow
  output?: OutputRow
  /** Of an output: how many devices it reaches, and how many of them are silent. */
  devices?: { total: number; silent: number }
}

/** Bridges, the outputs behind each, and the devices of those that are unfolded, in the order in which they are shown. */
export function treeOf(outputs: OutputRow[], { bridges, readings }: Details, unfolded: string[]): Node[] {
  const branch = (output: OutputRow, depth: number): Node[] => {
    const { id, name, address, health, counters } = output
    const { identity, errors, lastHeard = null, signalDbm = null, devices = [] } = readings[id] ?? {}
    const own: Node = {
      key: id,
      depth,
      name,
      address: [address, identity].filter(Boolean).join(' · '),
      health,
      lastHeard: counters?.lastHeard ?? lastHeard,
      signalDbm: health.state === 'up' ? signalDbm : null,
      errors: errors === undefined ? null : errors + (counters?.damaged ?? 0),
      output,
      ...(devices.length > 0 && {
        devices: { total: devices.length, silent: devices.filter(({ isSilent }) => isSilent).length },
      }),
    }
    const leaves = (unfolded.includes(id) ? devices : []).map(({ isSilent, ...device }): Node => ({
      ...device,
      key: `${id} ${device.address}`,
      depth: depth + 1,
      health: isSilent ? { state: 'down', cause: { code: 'siren.silent' } } : null,
      signalDbm: null,
      errors: null,
    }))
    return [own, ...leaves]
  }
  return [
    ...bridges.flatMap((bridge): Node[] => {
      const { id, name, host, health, lastHeard, errors, outputIds } = bridge
      return [
        { key: id, depth: 0, name, address: host, health, lastHeard, signalDbm: null, errors, bridge },
        ...outputs.filter((output) => outputIds.includes(output.id)).flatMap((output) => branch(output, 1)),
      ]
    }),
    ...outputs
      .filter(({ id }) => !bridges.some(({ outputIds }) => outputIds.includes(id)))
      .flatMap((output) => branch(output, 0)),
  ]
}

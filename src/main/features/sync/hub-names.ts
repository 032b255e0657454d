import type { Seat } from './seats.ts'

export const STREAMS = { entries: 'ATALAYA_ENTRIES', files: 'ATALAYA_FILES' } as const
export type LaneName = keyof typeof STREAMS

/** `live` is not stored: reports and requests mean something only now. */
export function subjectOf(lane: LaneName | 'live', seatId: string): string {
  return `atalaya.${lane}.${seatId}`
}

export function inboxOf(seatId: string): string {
  return `_INBOX.${seatId}`
}

/** The hub's list of users. Each publishes only its own subjects, and none can purge or change a stream. */
export function stationsFile(seats: Seat[]): string {
  const users = seats.map(({ id, name, isCentre, keys }) => {
    const asks = Object.values(STREAMS).flatMap((stream) => [
      `STREAM.INFO.${stream}`,
      ...(isCentre ? [`STREAM.CREATE.${stream}`] : []),
      ...['CREATE', 'INFO', 'DELETE', 'MSG.NEXT'].map((verb) => `CONSUMER.${verb}.${stream}.>`),
    ])
    const publish = [
      ...(['entries', 'files', 'live'] as const).map((lane) => subjectOf(lane, id)),
      ...asks.map((ask) => `$JS.API.${ask}`),
    ]
    const subscribe = [subjectOf('live', '*'), `${inboxOf(id)}.>`]
    return `    # ${name.replace(/[^\p{L}\p{N} .-]/gu, ' ')}\n    ${JSON.stringify({ nkey: keys.hub, permissions: { publish, subscribe } })}`
  })
  return `# Written by Atalaya. It holds public keys only.\nauthorization {\n  timeout: 15\n  users: [\n${users.join('\n')}\n  ]\n}\n`
}

import { writeRequest, type InserterRequest } from '../../../protocols/isdb/inserter.ts'
import { explainOpenFailure, openTransport } from '../../platform/links/transport.ts'
import { DeviceFailure } from '../../platform/outbox/channel.ts'

export interface InserterAddress {
  host: string
  port: number
}

/** Whether it always replies is not known, and a start must not wait long behind its stop. */
const REPLY_MS = 3000
const KEPT_BYTES = 64

/** Whether what `askInserter` returned is a whole reply, which begins with its own length. Noise and silence are not. */
export function isReply(hex: string): boolean {
  return parseInt(hex.slice(0, 4), 16) === hex.length / 2
}

/** One connection for each request. Returns the reply in hexadecimal, since nobody has published what it means. */
export async function askInserter({ host, port }: InserterAddress, request: InserterRequest): Promise<string> {
  const link = { kind: 'tcp', host, port } as const
  const failure = (error: unknown): DeviceFailure =>
    new DeviceFailure({ code: explainOpenFailure(link, error), params: { address: `${host}:${port}` } })
  const { stream } = await openTransport(link, AbortSignal.timeout(REPLY_MS)).catch((error: unknown) =>
    Promise.reject(failure(error)),
  )
  let reply = Buffer.alloc(0)
  let timer: NodeJS.Timeout | undefined
  try {
    await new Promise<void>((resolve, reject) => {
      timer = setTimeout(resolve, REPLY_MS)
      stream.on('error', (error) => reject(failure(error))).on('end', resolve)
      stream.on('data', (chunk: Buffer) => {
        reply = Buffer.concat([reply, chunk])
        if (reply.length >= 2 && reply.length >= reply.readUInt16BE(0)) resolve()
      })
      stream.write(writeRequest(request))
    })
    return reply.subarray(0, KEPT_BYTES).toString('hex')
  } finally {
    clearTimeout(timer)
    stream.destroy()
  }
}

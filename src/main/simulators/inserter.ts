import type { Duplex } from 'node:stream'
import { readRequest, type InserterRequest } from '../../protocols/isdb/inserter.ts'
import type { Device } from './loopback.ts'

/** A broadcaster's EWBS inserter. Its reply is a bare header, since the real one's fields are unknown. */
export class InserterSimulator implements Device {
  readonly requests: InserterRequest[] = []
  onAir: InserterRequest | undefined

  connect(stream: Duplex): void {
    let bytes = Buffer.alloc(0)
    stream.on('data', (chunk: Buffer) => {
      bytes = Buffer.concat([bytes, chunk])
      const request = readRequest(bytes)
      if (!request) return
      this.requests.push(request)
      if (request.kind !== 'status') this.onAir = request.kind === 'start' ? request : undefined
      stream.end(Buffer.from([0, 5, 0, 0, bytes[4] ?? 0]))
    })
  }
}

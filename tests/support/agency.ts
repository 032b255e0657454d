import { generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import type { CapAlert, CapInfo } from '../../src/protocols/cap/model.ts'
import { readCap } from '../../src/protocols/cap/read.ts'
import { formatCapTime } from '../../src/protocols/cap/time.ts'
import { writeCap } from '../../src/protocols/cap/write.ts'
import { selfSignedCertificate } from '../../src/protocols/signature/keys.ts'
import type { Signer } from '../../src/protocols/signature/sign.ts'
import { blankSource, type SourceFields, type SourceKind } from '../../src/shared/sources.ts'
import type { Client } from './client.ts'
import { ACTUAL_EXAMPLE, present } from './files.ts'

const { alert: EXAMPLE } = readCap(Buffer.from(ACTUAL_EXAMPLE))
const START = Date.now() - 3_600_000

export function newSigner(): Signer {
  const { privateKey: key } = generateKeyPairSync('rsa', { modulusLength: 2048 })
  return { key, certificate: selfSignedCertificate(key, 'Agencia', START) }
}

/** A tsunami warning for Manabí. A later `minute` makes a later message. */
export function agencyAlert(
  identifier: string,
  minute: number,
  fields: Partial<CapAlert> = {},
  info: Partial<CapInfo> = {},
): CapAlert {
  const sent = formatCapTime(START + minute * 60_000, 'America/Guayaquil')
  return { ...EXAMPLE, identifier, sent, infos: [{ ...present(EXAMPLE.infos[0]), ...info }], ...fields }
}

export function xmlOf(alert: CapAlert, signer?: Signer) {
  return writeCap(alert, 'America/Guayaquil', signer)
}

export function atomWith(...documents: string[]) {
  const entries = documents.map(
    (xml) => `<entry><content type="text/xml">${xml.replace(/<\?xml.*\?>/, '')}</content></entry>`,
  )
  return `<feed xmlns="http://www.w3.org/2005/Atom">${entries.join('')}</feed>`
}

export function receive(client: Client, content: string | Buffer) {
  return client.inbox.addFile.mutate({ name: 'agencia.xml', base64: Buffer.from(content).toString('base64') })
}

export async function standings(client: Client) {
  return Object.fromEntries((await client.inbox.list.query()).map(({ identifier, standing }) => [identifier, standing]))
}

export async function addSource(admin: Client, kind: SourceKind, fields: Partial<SourceFields>) {
  const { id } = await admin.sources.save.mutate({ ...blankSource(kind), name: kind, ...fields })
  return { id, visit: async () => (await admin.sources.visit.mutate({ id })).problem?.code ?? 'read' }
}

type Answer = string | Buffer | ((request: IncomingMessage, response: ServerResponse) => unknown)

/** A web server on this computer, whose pages a test can change. `*` answers for any other path. */
export async function webServer(pages: Record<string, Answer> = {}) {
  const requests: { url: string; headers: IncomingMessage['headers']; body: string }[] = []
  const server = createServer((request, response) => {
    void buffer(request).then((body) => {
      const { url = '', headers } = request
      requests.push({ url, headers, body: body.toString() })
      const page = pages[url] ?? pages['*']
      if (typeof page === 'function') page(request, response)
      else response.writeHead(page === undefined ? 404 : 200).end(page)
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  const close = () => server.close().closeAllConnections()
  onTestFinished(close)
  return { url: `http://127.0.0.1:${port}`, port, pages, requests, close }
}

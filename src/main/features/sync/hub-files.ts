import { generateKeyPairSync, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { serverCertificate } from '../../../protocols/signature/server-certificate.ts'
import { fillIn } from '../../../shared/messages/index.ts'
import { distinct } from '../../../shared/text.ts'
import { resourcePath } from '../../platform/paths.ts'

export interface HubNode {
  host: string
  port: number
  /** On which the nodes talk to each other. */
  routePort: number
}

/** All that the nodes of a new hub need, but for the list of stations. By file name. */
export function hubFiles(nodes: HubNode[]): Record<string, string> & { 'hub-certificate.pem': string } {
  const hosts = distinct(nodes.map(({ host }) => host.replace(/^\[|\]$/g, '')))
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const certificate = serverCertificate(privateKey, {
    title: 'Atalaya hub',
    hostNames: hosts.filter((host) => !isIP(host)),
    addresses: hosts.filter((host) => isIP(host)),
    // Stations pin it, so dates add nothing, and a laptop that wakes in 1970 must still connect.
    from: Date.UTC(1969, 0, 1),
    until: Date.UTC(2199, 0, 1),
    isAlsoClient: true,
  })
  const template = (nodes.length > 1 ? ['node.conf', 'cluster.conf'] : ['node.conf'])
    .map((name) => readFileSync(resourcePath('hub', name), 'utf8'))
    .join('')
  const routes = JSON.stringify(nodes.map(({ host, routePort }) => `nats://${host}:${routePort}`))
  const configurations = nodes.map((node, index): [string, string] => {
    const name = `node-${index + 1}`
    return [`${name}.conf`, fillIn([template, template], 'en', { ...node, name, routes, file: `${name}.conf` })]
  })
  return {
    ...Object.fromEntries(configurations),
    'hub-key.pem': String(privateKey.export({ format: 'pem', type: 'pkcs8' })),
    'hub-certificate.pem': new X509Certificate(certificate).toString(),
  }
}

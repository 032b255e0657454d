import { isIP, isIPv6 } from 'node:net'
import { hostname, networkInterfaces } from 'node:os'
import { domainToASCII } from 'node:url'
import { EVERY_ADDRESS, type LanSettings } from '../../../shared/lan.ts'
import { distinct } from '../../../shared/text.ts'

const LOOPBACK = /^(localhost|127\.[\d.]+|::1)$/
const HOST_NAME = /^(?=.{1,253}$)(?!-)[\w-]{1,63}(\.(?!-)[\w-]{1,63})*$/

/** As a browser sends it, in lower-case ASCII. Undefined if it is neither a host name nor an address. */
export function readName(typed: string): string | undefined {
  const bare = typed.trim().replace(/^\[(.*)\]$/, '$1')
  if (isIPv6(bare)) return URL.parse(`https://[${bare}]`)?.hostname.slice(1, -1)
  if (isIP(bare)) return bare
  const name = /[\s/\\?#]/.test(bare) ? '' : domainToASCII(bare.replace(/\.$/, ''))
  // The parser would take a mistyped "192.168.1" for 192.168.0.1.
  return HOST_NAME.test(name) && !isIP(name) ? name : undefined
}

/** Those by which another computer can reach this one. Browsers cannot use a link-local IPv6 address. */
export function ownAddresses(): string[] {
  try {
    const all = Object.values(networkInterfaces()).flatMap((each) => each ?? [])
    return distinct(all.filter(({ internal, scopeid }) => !internal && !scopeid).map(({ address }) => address))
  } catch {
    // A confined service may not list them, and can still listen.
    return []
  }
}

export function ownNames(): string[] {
  const name = readName(hostname())
  const names = name === undefined ? [] : [name, ...(name.includes('.') ? [] : [`${name}.local`])]
  return distinct([...names, ...ownAddresses(), 'localhost', '127.0.0.1'])
}

/** What to type at a desk: those of the certificate's names that can lead to the listener. */
export function urlsOf(names: string[], { address, port }: LanSettings): string[] {
  const own = ownAddresses()
  const usable = LOOPBACK.test(address)
    ? distinct([address, ...names.filter((name) => name === 'localhost')])
    : names.filter(
        (name) => !LOOPBACK.test(name) && !name.includes('*') && (!own.includes(name) || listensOn(address, name)),
      )
  return usable.map((name) => `https://${isIPv6(name) ? `[${name}]` : name}${port === 443 ? '' : `:${port}`}`)
}

/** This computer's addresses that reach the listener and would be refused, as after a new DHCP lease. */
export function unnamedAddresses(names: string[], { address }: LanSettings): string[] {
  return ownAddresses().filter((own) => listensOn(address, own) && !names.includes(own))
}

function listensOn(address: string, own: string): boolean {
  return address === own || address === '::' || (address === EVERY_ADDRESS && !isIPv6(own))
}

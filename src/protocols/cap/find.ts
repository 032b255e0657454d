import { hash } from 'node:crypto'
import { XmlC14NMode, type XmlElement } from 'libxml2-wasm'
import { verifyDocument, type Verdict } from '../signature/verify.ts'
import { childElements, readXml, withDocument, type XmlNode } from '../xml/read.ts'
import { CONTAINERS, SIGNATURE_NAMESPACE, VERSIONS } from './model.ts'

/** Each is stored and judged. The busiest national feeds hold a few thousand. */
const MOST_ALERTS = 10_000

export class CapError extends Error {
  readonly fault: 'notCap' | 'container' | 'badField' | 'tooMany'
  readonly element: string

  constructor(fault: CapError['fault'], element: string) {
    super(`CAP refused: ${fault} (${element})`)
    this.fault = fault
    this.element = element
  }
}

export interface FoundAlert {
  node: XmlNode
  guessedEncoding: string | undefined
  /** Its XML was malformed. */
  isMended: boolean
  /** The alert as a document of its own. */
  document(): string
}

export interface Found {
  root: XmlNode
  alerts: FoundAlert[]
  /** What looks like an alert inside a container, and is in no namespace of CAP's. */
  strays: XmlNode[]
}

/** A file's one alert, or those inside a feed or an envelope, which may be none. Throws XmlError or CapError. */
export function findAlerts(bytes: Uint8Array, options = { mends: false }): Found {
  const { root, text, guessedEncoding, isMended } = readXml(bytes, options)
  if (!isAlert(root.name, root.namespace) && !CONTAINERS.includes(root.name)) throw new CapError('notCap', root.name)
  const found: Found = { root, alerts: [], strays: [] }
  let cutOut: string[] | undefined
  let elements = 0
  const visit = (node: XmlNode): void => {
    if (isAlert(node.name, node.namespace)) {
      const index = elements++
      const document = (): string => (node === root ? text : ((cutOut ??= cutAlertsOut(text))[index] ?? ''))
      found.alerts.push({ node, guessedEncoding, isMended: isMended && node === root, document })
    } else if (node.name === 'alert' && node.children.length > 0) found.strays.push(node)
    else {
      found.alerts.push(...wrappedIn(node, options))
      node.children.forEach(visit)
    }
    if (found.alerts.length + found.strays.length > MOST_ALERTS) throw new CapError('tooMany', root.name)
  }
  visit(root)
  return found
}

/** An alert that a feed carries as escaped text, or an envelope as base64. */
function wrappedIn({ name, text }: XmlNode, options: { mends: boolean }): FoundAlert[] {
  if (name !== 'contentData' && !/^<(\?xml|(\w+:)?alert\b)/.test(text)) return []
  try {
    // The mark says that the text is UTF-8 now, whatever it declares.
    const inner = readXml(name === 'contentData' ? Buffer.from(text, 'base64') : Buffer.from(`\uFEFF${text}`), options)
    const { root: node, guessedEncoding, isMended } = inner
    return isAlert(node.name, node.namespace) ? [{ node, guessedEncoding, isMended, document: () => inner.text }] : []
  } catch {
    // An envelope may as well hold a picture.
    return []
  }
}

export function signatureOf(found: FoundAlert, pinned: string[]): Verdict {
  const isSigned = found.node.children.some(({ namespace }) => namespace === SIGNATURE_NAMESPACE)
  return isSigned ? verifyDocument(found.document(), pinned) : { state: 'unsigned' }
}

/** Of what it says, however it is indented, encoded or signed. */
export function digestOf({ node }: Pick<FoundAlert, 'node'>): string {
  const contentOf = ({ name, namespace, text, children }: XmlNode): unknown[] => [
    namespace === node.namespace ? name : `${namespace} ${name}`,
    text,
    ...children.filter((child) => child.namespace !== SIGNATURE_NAMESPACE).map(contentOf),
  ]
  return hash('sha256', JSON.stringify(contentOf(node)))
}

function isAlert(name: string, namespace: string): boolean {
  return name === 'alert' && VERSIONS.has(namespace)
}

/** Each as the document that was signed before it was put inside, with only the container's prefixes that it uses. */
function cutAlertsOut(text: string): string[] {
  const find = (element: XmlElement): XmlElement[] =>
    isAlert(element.name, element.namespaceUri)
      ? [element]
      : element.name === 'alert'
        ? []
        : childElements(element).flatMap(find)
  return withDocument(text, ({ root }) =>
    find(root).map((alert) =>
      alert.canonicalizeToString({
        mode: XmlC14NMode.XML_C14N_EXCLUSIVE_1_0,
        withComments: true,
        inclusiveNamespacePrefixes: Object.keys(alert.nsDeclarations).map((prefix) => prefix || '#default'),
      }),
    ),
  )
}

import { hash } from 'node:crypto'
import { XmlC14NMode, type XmlElement } from 'libxml2-wasm'
import { verifyDocument, type Verdict } from '../signature/verify.ts'
import { childElements, readXml, withDocument, type XmlNode } from '../xml/read.ts'
import { CONTAINERS, SIGNATURE_NAMESPACE, VERSIONS } from './model.ts'

export class CapError extends Error {
  readonly fault: 'notCap' | 'container' | 'badField'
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
  /** The alert as a document of its own. */
  document(): string
}

/** A file's one alert, or those inside a feed or an envelope, which may be none. Throws XmlError or CapError. */
export function findAlerts(bytes: Uint8Array): { root: XmlNode; alerts: FoundAlert[] } {
  const { root, text, guessedEncoding } = readXml(bytes)
  if (!isAlert(root.name, root.namespace) && !CONTAINERS.includes(root.name)) throw new CapError('notCap', root.name)
  let cutOut: string[] | undefined
  const alerts = alertsIn(root).map((node, index) => ({
    node,
    guessedEncoding,
    document: () => (node === root ? text : ((cutOut ??= cutAlertsOut(text))[index] ?? '')),
  }))
  return { root, alerts }
}

export function signatureOf(found: FoundAlert, pinned: string[]): Verdict {
  const isSigned = found.node.children.some(({ namespace }) => namespace === SIGNATURE_NAMESPACE)
  return isSigned ? verifyDocument(found.document(), pinned) : { state: 'unsigned' }
}

/** Of what it says, however it is indented, encoded or signed. */
export function digestOf({ node }: FoundAlert): string {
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

function alertsIn(node: XmlNode): XmlNode[] {
  return isAlert(node.name, node.namespace) ? [node] : node.children.flatMap(alertsIn)
}

/** Each as the document that was signed before it was put inside, with only the container's prefixes that it uses. */
function cutAlertsOut(text: string): string[] {
  const find = (element: XmlElement): XmlElement[] =>
    isAlert(element.name, element.namespaceUri) ? [element] : childElements(element).flatMap(find)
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

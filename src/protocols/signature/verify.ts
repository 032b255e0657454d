import { createPublicKey, hash, verify, X509Certificate, type KeyObject } from 'node:crypto'
import { XmlC14NMode, type XmlElement } from 'libxml2-wasm'
import { childElements, withDocument } from '../xml/read.ts'
import { DIGESTS, OURS, SIGNATURES } from './algorithms.ts'
import { dsaKey, keyFromText, keyText } from './keys.ts'

export type SignatureFault = 'altered' | 'wrongKey' | 'noKey' | 'partial' | 'unsupported'

/** `intact` proves only that the text is as the holder of `key` left it. Anyone can put a key in a file. */
export type Verdict =
  { state: 'unsigned' } | { state: 'trusted' | 'intact'; key: string } | { state: 'failed'; fault: SignatureFault }

const CANONICAL_MODES = new Map<string, (typeof XmlC14NMode)[keyof typeof XmlC14NMode]>([
  ['http://www.w3.org/TR/2001/REC-xml-c14n-20010315', XmlC14NMode.XML_C14N_1_0],
  ['http://www.w3.org/2001/10/xml-exc-c14n', XmlC14NMode.XML_C14N_EXCLUSIVE_1_0],
  ['http://www.w3.org/2006/12/xml-c14n11', XmlC14NMode.XML_C14N_1_1],
])
/** Each costs a pass over the whole document. */
const MOST_SIGNATURES = 4
const MOST_KEYS = 8

class Failure extends Error {
  readonly fault: SignatureFault

  constructor(fault: SignatureFault) {
    super(fault)
    this.fault = fault
  }
}

/**
 * The best verdict among a document's enveloped signatures. One counts only if it covers the whole document, so all
 * that is read from it has been signed. Nothing is ever fetched. `pinned` are the keys that its sender is known by.
 */
export function verifyDocument(text: string, pinned: string[]): Verdict {
  const count = withDocument(text, ({ root }) => named(root, 'Signature').length)
  const verdicts = Array.from({ length: Math.min(count, MOST_SIGNATURES) }, (_, index): Verdict => {
    try {
      const key = verifyOne(text, index, pinned)
      return { state: pinned.includes(key) ? 'trusted' : 'intact', key }
    } catch (error) {
      // The key readers and the canonicaliser throw their own errors at what they cannot use.
      return { state: 'failed', fault: error instanceof Failure ? error.fault : 'unsupported' }
    }
  })
  const best = ['trusted', 'intact', 'failed'].flatMap((state) => verdicts.filter((each) => each.state === state))
  return best[0] ?? { state: 'unsigned' }
}

function verifyOne(text: string, index: number, pinned: string[]): string {
  return withDocument(text, (document) => {
    const signature = named(document.root, 'Signature')[index]
    if (!signature) throw new Failure('unsupported')
    const signedInfo = only(signature, 'SignedInfo')
    const method = SIGNATURES.get(algorithmOf(only(signedInfo, 'SignatureMethod')))
    const [reference, ...others] = named(signedInfo, 'Reference')
    if (reference?.attr('URI')?.value !== '') throw new Failure('partial')
    const digest = DIGESTS.get(algorithmOf(only(reference, 'DigestMethod')))
    const [enveloped, canonical, ...more] = named(reference, 'Transforms').flatMap((list) => named(list, 'Transform'))
    if (!enveloped || algorithmOf(enveloped) !== OURS.enveloped || more.length > 0) throw new Failure('partial')
    if (!method || !digest || others.length > 0) throw new Failure('unsupported')

    const signed = Buffer.from(
      signedInfo.canonicalizeToString(canonicalOptions(only(signedInfo, 'CanonicalizationMethod'))),
    )
    const [value, expected] = [bytesOf(signature, 'SignatureValue'), bytesOf(reference, 'DigestValue')]
    const keys = [...pinned.map(keyFromText), ...named(signature, 'KeyInfo').flatMap(keysIn)]
    // A reference to the whole document never includes its comments.
    const options = { ...(canonical && canonicalOptions(canonical)), withComments: false }
    signature.remove()
    if (!hash(digest, document.canonicalizeToString(options), 'buffer').equals(expected)) throw new Failure('altered')

    const key = keys.find(
      (each) =>
        each.asymmetricKeyType === method.keyType &&
        verify(method.hash, signed, { key: each, dsaEncoding: 'ieee-p1363' }, value),
    )
    if (!key) throw new Failure(keys.length > 0 ? 'wrongKey' : 'noKey')
    return keyText(key)
  })
}

function canonicalOptions(method: XmlElement): NonNullable<Parameters<XmlElement['canonicalizeToString']>[0]> {
  const [address = '', variant = ''] = algorithmOf(method).split('#')
  const mode = CANONICAL_MODES.get(address)
  // Any other transform could leave part of the alert out.
  if (mode === undefined) throw new Failure(method.name === 'Transform' ? 'partial' : 'unsupported')
  const prefixes = childElements(method)[0]?.attr('PrefixList')?.value.split(/\s+/).filter(Boolean)
  return { mode, withComments: variant === 'WithComments', ...(prefixes && { inclusiveNamespacePrefixes: prefixes }) }
}

function keysIn(keyInfo: XmlElement): KeyObject[] {
  const inside = (outer: string, inner: string): XmlElement[] =>
    named(keyInfo, outer)
      .flatMap((each) => named(each, inner))
      .slice(0, MOST_KEYS)
  return [
    ...inside('X509Data', 'X509Certificate').map(
      ({ content }) => new X509Certificate(Buffer.from(content, 'base64')).publicKey,
    ),
    ...inside('KeyValue', 'DSAKeyValue').map((key) =>
      dsaKey(bytesOf(key, 'P'), bytesOf(key, 'Q'), bytesOf(key, 'G'), bytesOf(key, 'Y')),
    ),
    ...inside('KeyValue', 'RSAKeyValue').map((key) => {
      const [n, e] = ['Modulus', 'Exponent'].map((part) => bytesOf(key, part).toString('base64url'))
      return createPublicKey({ key: { kty: 'RSA', n, e }, format: 'jwk' })
    }),
  ]
}

function named(parent: XmlElement, name: string): XmlElement[] {
  return childElements(parent).filter((child) => child.name === name && child.namespaceUri === OURS.namespace)
}

function only(parent: XmlElement, name: string): XmlElement {
  const [child, ...others] = named(parent, name)
  if (!child || others.length > 0) throw new Failure('unsupported')
  return child
}

function algorithmOf(element: XmlElement): string {
  return element.attr('Algorithm')?.value ?? ''
}

function bytesOf(parent: XmlElement, name: string): Buffer {
  return Buffer.from(only(parent, name).content, 'base64')
}

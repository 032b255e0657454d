import { hash, sign, type KeyObject } from 'node:crypto'
import { canonicalXml, writeXml, type XmlElement } from '../xml/write.ts'
import { OURS } from './algorithms.ts'

export interface Signer {
  /** RSA. */
  key: KeyObject
  /** X.509, as DER. */
  certificate: Buffer
}

/** The document with an enveloped signature as its last child. No parser is needed, so signing takes a millisecond. */
export function writeSigned(root: XmlElement, { key, certificate }: Signer): string {
  const method = (name: string, algorithm: string): string => `<${name} Algorithm="${algorithm}"></${name}>`
  // Written in its canonical form, on one line.
  const signedInfo = [
    `<SignedInfo xmlns="${OURS.namespace}">`,
    method('CanonicalizationMethod', OURS.canonical),
    method('SignatureMethod', OURS.signature),
    `<Reference URI=""><Transforms>${method('Transform', OURS.enveloped)}${method('Transform', OURS.canonical)}</Transforms>`,
    method('DigestMethod', OURS.digest),
    `<DigestValue>${hash('sha256', canonicalXml(root), 'base64')}</DigestValue></Reference></SignedInfo>`,
  ].join('')
  const signature = [
    `<Signature xmlns="${OURS.namespace}">${signedInfo}`,
    `<SignatureValue>${sign('sha256', Buffer.from(signedInfo), key).toString('base64')}</SignatureValue>`,
    `<KeyInfo><X509Data><X509Certificate>${certificate.toString('base64')}</X509Certificate></X509Data></KeyInfo></Signature>`,
  ].join('')
  const xml = writeXml(root)
  const end = xml.lastIndexOf('</')
  return xml.slice(0, end) + signature + xml.slice(end)
}

import { X509Certificate } from 'node:crypto'
import { expect, it } from 'vitest'
import { agencyAlert, atomWith, newSigner, xmlOf } from '../../../tests/support/agency.ts'
import { present } from '../../../tests/support/files.ts'
import { findAlerts, signatureOf } from '../cap/find.ts'
import { readCap } from '../cap/read.ts'
import { keyText } from './keys.ts'

const [signer, stranger] = [newSigner(), newSigner()]
const keyOf = ({ certificate }: typeof signer) => keyText(new X509Certificate(certificate).publicKey)
const alert = agencyAlert('1', 0)
const SIGNED = xmlOf(alert, signer)

function stateOf(xml: string | Buffer, pinned = [keyOf(signer)]) {
  const verdict = signatureOf(present(findAlerts(Buffer.from(xml)).alerts[0]), pinned)
  return verdict.state === 'failed' ? verdict.fault : verdict.state
}

it("trusts the pinned key alone, and finds anyone else's signature merely intact", () => {
  expect([stateOf(xmlOf(alert)), stateOf(SIGNED), stateOf(SIGNED, []), stateOf(xmlOf(alert, stranger))]).toEqual([
    'unsigned',
    'trusted',
    'intact',
    'intact',
  ])
})

it('survives another encoding, Windows line ends, a comment and a feed around it', () => {
  const copies = [
    Buffer.from(`\uFEFF${SIGNED}`, 'utf16le'),
    SIGNED.replaceAll('\n', '\r\n'),
    SIGNED.replace('<info>', '<info><!-- a -->'),
    atomWith(SIGNED),
  ]
  expect(copies.map((copy) => stateOf(copy))).toEqual(Array(4).fill('trusted'))
})

it.each([
  ['altered', 'a changed word', SIGNED.replace('Evacúe', 'No evacúe')],
  ['altered', 'an info added after it', SIGNED.replace('</alert>', '<info><event>Falso</event></info></alert>')],
  ['partial', 'a reference to one element', SIGNED.replace('URI=""', 'URI="#info"')],
  [
    'partial',
    'a transform that selects',
    SIGNED.replace(
      '</Transforms>',
      '<Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116"/></Transforms>',
    ),
  ],
  ['unsupported', 'a shared-secret method', SIGNED.replace('rsa-sha256', 'hmac-sha256')],
  [
    'wrongKey',
    "a stranger's signature under our certificate",
    xmlOf(alert, { ...stranger, certificate: signer.certificate }),
  ],
])('fails as %s for %s', (fault, _what, xml) => {
  expect(stateOf(xml)).toBe(fault)
})

it('needs a pinned key for a file that carries none', () => {
  const bare = SIGNED.replace(/<KeyInfo>.*<\/KeyInfo>/, '')
  expect([stateOf(bare), stateOf(bare, [])]).toEqual(['trusted', 'noKey'])
})

it('reads nothing from inside the signature, which is the one part that it does not cover', () => {
  const hidden = xmlOf(agencyAlert('2', 0, {}, { headline: 'Falso' })).replace(/<\?xml.*\?>/, '')
  const stuffed = Buffer.from(SIGNED.replace('</Signature>', `<Object>${hidden}</Object></Signature>`))
  expect([stateOf(stuffed), findAlerts(stuffed).alerts.length, readCap(stuffed).alert]).toEqual(['trusted', 1, alert])
})

import { createPublicKey, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { readCredentials } from '../../../src/main/features/lan/certificates.ts'
import { readPrivateKey, readPublicKey } from '../../../src/main/features/signatures/key-files.ts'
import { resourcePath } from '../../../src/main/platform/paths.ts'
import { Checker } from '../../../src/protocols/cap/check/check.ts'
import { TYPES } from '../../../src/protocols/cap/check/schema-types.ts'
import { crossesItself } from '../../../src/protocols/cap/crossing.ts'
import { writeAtom, writeRss } from '../../../src/protocols/cap/feeds.ts'
import { CapError, digestOf, findAlerts, signatureOf } from '../../../src/protocols/cap/find.ts'
import { linksIn } from '../../../src/protocols/cap/links.ts'
import { isBase64, LANGUAGE_TAG, MIME_TYPE } from '../../../src/protocols/cap/model.ts'
import { readCap } from '../../../src/protocols/cap/read.ts'
import { parseCircle, parsePolygon } from '../../../src/protocols/cap/shapes.ts'
import { parseCapTime } from '../../../src/protocols/cap/time.ts'
import { normaliseUri } from '../../../src/protocols/cap/uri.ts'
import { writeCap } from '../../../src/protocols/cap/write.ts'
import { readLetter } from '../../../src/protocols/mail/letter.ts'
import { ownWords } from '../../../src/protocols/mail/plain-text.ts'
import { selfSignedCertificate } from '../../../src/protocols/signature/keys.ts'
import { blocksIn } from '../../../src/protocols/signature/pem.ts'
import { serverCertificate } from '../../../src/protocols/signature/server-certificate.ts'
import { decodeText } from '../../../src/protocols/text/decode.ts'
import { mendXml } from '../../../src/protocols/xml/mend.ts'
import { XmlError } from '../../../src/protocols/xml/read.ts'
import { fixedKey } from './key.ts'
import { isRefusal, ofText, orNothing, type Targets } from './target.ts'

const NOW = Date.UTC(2026, 11, 20)
const key = fixedKey()
const certificate = selfSignedCertificate(key, 'Agencia', NOW)
const keyPem = String(key.export({ format: 'pem', type: 'pkcs8' }))
const publicPem = String(createPublicKey(key).export({ format: 'pem', type: 'spki' }))
const identity = { title: 'COE', hostNames: ['coe.example'], addresses: ['::1'], from: NOW - 1000, until: NOW + 1e9 }
const serverPem = String(new X509Certificate(serverCertificate(key, identity))) + keyPem

const example = readFileSync(resourcePath('examples', 'tsunami-manabi.xml'), 'utf8')
const RING = '-1,-80 -1,-79 0.5,-79.5 0,-80 -1,-80'
const full = example
  .replace('<info>', '<references>a@coe.example,1,2026-01-01T00:00:00-05:00</references><info>')
  .replace(
    '<area>',
    `<web>https://coe.example/a?b=1#c</web><parameter><valueName>N</valueName><value>1</value></parameter>
<resource><resourceDesc>Mapa</resourceDesc><mimeType>text/plain</mimeType><size>4</size><uri>a.txt</uri><derefUri>aG9sYQ==</derefUri></resource>
<area><areaDesc>Costa</areaDesc><polygon>${RING}</polygon><circle>-1,-80 5</circle><altitude>10.5</altitude><ceiling>20</ceiling></area><area>`,
  )
const signed = writeCap(readCap(Buffer.from(full)).alert, 'America/Guayaquil', { key, certificate })
const alerts = [full, signed, full.replace(/urn:oasis[^"]+/, 'http://www.incident.com/cap/1.0')]
const bare = (xml: string) => xml.replace(/<\?xml.*\?>/, '')
const entry = {
  identifier: '1',
  url: 'https://coe.example/1.xml',
  title: 'T',
  summary: 'S',
  category: 'Geo',
  author: 'A',
}
const feed = {
  title: 'COE',
  id: 'urn:coe',
  rssUrl: entry.url,
  atomUrl: entry.url,
  updated: NOW,
  entries: [{ ...entry, sent: NOW }],
}

const isCapRefusal = (error: unknown) => error instanceof XmlError || error instanceof CapError

const REPLY = `Estimados:\nEvacuar la playa. [cid:logo] <mailto:a@coe.example>\n> 50 mm de lluvia\nSaludos,\nSala\nTel. 04 555 0000\n
Enviado desde mi iPhone\nEl lun, 4 ene 2027, Sala <sala@coe.example>\nescribió:\n> antes\n-----Mensaje original-----\nDe: Sala
Enviado el: lunes\nPara: a@coe.example\nAsunto: Aviso\n\n-- \nfirma\n`
const HEAD = 'From: "Sala" <sala@coe.example>\nTo: g: a@radio.example;\nSubject: [EXTERNO] RV: =?utf-8?Q?Se=C3=B1al?=\n'

export const TARGETS: Targets = {
  'CAP reader': { samples: alerts, read: readCap, refuses: isCapRefusal, cost: 6 },
  'CAP validator and signatures': {
    samples: alerts,
    read: (bytes) => new Checker().check(bytes),
    refuses: isCapRefusal,
    cost: 10,
  },
  'CAP feeds and envelopes': {
    samples: [
      writeRss(feed),
      writeAtom(feed),
      `<feed xmlns:x="urn:x"><entry><content>${bare(signed)}</content></entry><entry><alert><a/></alert></entry></feed>`,
      `<rss><channel><item><description>${bare(example).trim().replaceAll('<', '&lt;')}</description></item></channel></rss>`,
      `<EDXLDistribution><contentObject><contentData>${Buffer.from(example).toString('base64')}</contentData></contentObject></EDXLDistribution>`,
    ],
    read(bytes) {
      const { root, alerts: found } = findAlerts(bytes, { mends: true })
      return [linksIn(root), found.map((alert) => [digestOf(alert), signatureOf(alert, [])])]
    },
    refuses: isCapRefusal,
    cost: 8,
  },
  'CAP polygons': ofText([RING], (text) => {
    const { shape } = parsePolygon(text)
    return shape && crossesItself(shape)
  }),
  'CAP circles': ofText(['-1.5, -80.25 12.5'], (text) => parseCircle(text).shape),
  'CAP times': ofText(['2026-12-20T03:14:07.5-05:00'], parseCapTime),
  'CAP addresses': ofText(['https://u@coe.example:8/a%20b?c=d#e', 'urn:oid:2.49'], normaliseUri),
  'XML Schema types': ofText(
    [' 12.5 ', '2026-12-20T03:14:07Z ', 'es-EC', 'http://a.example/b?c', 'text/a; b', 'aG9sYQ=='],
    (text) =>
      orNothing([...Object.values(TYPES), isBase64].filter((is) => is(text))) &&
      [MIME_TYPE, LANGUAGE_TAG].map((each) => each.test(text)),
  ),
  'XML mending': ofText(['<!DOCTYPE rss SYSTEM "a"><rss>a & b &ntilde; &#12; <![CDATA[ & ]]></rss>'], mendXml),
  'text encodings': {
    samples: ['Señal “a”', Buffer.from('\uFEFFSeñal', 'utf16le'), Buffer.from('Señal \x93a\x94 Ã±', 'latin1')],
    read: (bytes) => [decodeText(bytes), decodeText(bytes, bytes.toString('latin1', 0, 12))],
    cost: 3,
  },
  'PEM blocks': { samples: [publicPem + publicPem], read: (bytes) => orNothing(blocksIn(bytes)) },
  'public keys': { samples: [publicPem, certificate, serverPem], read: readPublicKey, refuses: isRefusal, cost: 8 },
  'signing keys': {
    samples: [keyPem + String(new X509Certificate(certificate))],
    read: (bytes) => readPrivateKey([bytes], ''),
    refuses: isRefusal,
    cost: 20,
  },
  'LAN certificates': {
    samples: [serverPem],
    read: (bytes) => readCredentials({ certificate: bytes, key: Buffer.of(), passphrase: '' }, NOW),
    refuses: isRefusal,
    cost: 20,
    longest: 100_000,
  },
  letters: {
    samples: [
      `${HEAD}In-Reply-To: <1@a>\n\n${REPLY}`,
      `${HEAD}Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/html\n\n<div><p>Evacuar <b>ya</b></p><blockquote>a</blockquote><ol><li>b</li></ol><img src="data:image/png;base64,AA=="></div>\n--b--\n`,
    ],
    read: readLetter,
    // The MIME library's own limits. The letter is then logged as unreadable.
    refuses: (error) => error instanceof Error && /^Maximum (MIME nesting|header size)/.test(error.message),
    cost: 12,
  },
  "a letter's own words": {
    ...ofText([REPLY], (text) => (['new', 'reply', 'threaded'] as const).map((lineage) => ownWords(text, lineage))),
    cost: 3,
  },
}

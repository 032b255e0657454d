import * as fc from 'fast-check'
import { X509Certificate } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { Checker } from '../../src/protocols/cap/check/check.ts'
import * as cap from '../../src/protocols/cap/model.ts'
import { readCap } from '../../src/protocols/cap/read.ts'
import { contentSchema, type Content } from '../../src/shared/alerts/content.ts'
import { receive } from '../support/agency.ts'
import { approve, refusal } from '../support/client.ts'
import { present, scratchFile, scratchFolder } from '../support/files.ts'
import { badSignatures, schemaErrors } from '../support/judges.ts'
import { dataPath, has } from '../support/needs.ts'
import { run } from '../support/processes.ts'
import { runningStation } from '../support/station.ts'

// Mostly what may be sent, and now and then what must be refused.
const rarely = <Value>(usual: fc.Arbitrary<Value>, ...odd: Value[]) =>
  fc.oneof({ weight: 60, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom(...odd) })
const few = <Value>(item: fc.Arbitrary<Value>, minLength = 0) => fc.array(item, { minLength, maxLength: 2 })
const one = <Value>(values: readonly Value[]) => fc.constantFrom(...values)
const text = fc
  .array(fc.oneof(fc.string({ unit: 'grapheme' }), one(['</info>', '&amp;', ']]>', '<!--', '\r\n', '\t', "'", 'ñ'])), {
    maxLength: 3,
  })
  .map((parts) => `a${parts.join('').replace(/[{}"]/g, '')}z`)
const optional = fc.oneof(fc.constant(''), text)
const pairs = few(fc.record({ name: rarely(text, '', ' '), value: text }))
const address = rarely(
  one(['', 'https://a.example/año 1?q=[1]|50%#a#b', 'mailto:a@b.example', 'http://[::1]:80/']),
  'a.example',
  '://',
  'http://a b/',
)
const hours = (from: number, to: number) =>
  fc.option(fc.integer({ min: from, max: to }).map((hour) => Math.floor(Date.now() / 1000 + hour * 3600) * 1000))
const point = fc
  .tuple(fc.integer({ min: -17_000, max: 17_000 }), fc.integer({ min: -8000, max: 8000 }))
  .map(([x, y]): cap.Position => [x / 100, y / 100])
const ring = rarely(
  fc.tuple(point, point, point).map((points) => [...points, points[0]]),
  [
    [0, 0],
    [1, 1],
    [1, 0],
    [0, 1],
    [0, 0],
  ],
)
const area = fc.record({
  description: text,
  areaIds: fc.subarray(['EC-M', 'EC-W', 'EC-SE']),
  polygons: few(ring),
  circles: few(fc.record({ centre: point, radiusKm: fc.integer({ min: 0, max: 5000 }).map((tenths) => tenths / 10) })),
  geocodes: pairs,
  altitudeFeet: rarely<number | null>(fc.integer({ min: -100, max: 5000 }), null),
  ceilingFeet: rarely(fc.option(fc.integer({ min: 5000, max: 60_000 })), -200),
})
const info = fc.record({
  language: one(['es', 'es-419', 'en-US', 'qu-EC']),
  categories: few(one(cap.CATEGORIES), 1),
  responseTypes: few(one(cap.RESPONSE_TYPES)),
  urgency: one(cap.URGENCIES),
  severity: one(cap.SEVERITIES),
  certainty: one(cap.CERTAINTIES),
  ...{
    event: text,
    headline: text,
    description: optional,
    instruction: optional,
    audience: optional,
    senderName: optional,
    contact: optional,
  },
  ...{
    eventCodes: pairs,
    parameters: pairs,
    web: address,
    effective: hours(-2, 2),
    onset: hours(-2, 3),
    expires: hours(3, 90),
  },
  resources: few(
    fc.record({
      description: text,
      mimeType: rarely(one(['image/png', 'text/plain; charset=utf-8']), 'png', ''),
      size: fc.option(fc.nat()),
      uri: address,
      derefUri: rarely(
        fc.uint8Array({ maxLength: 40 }).map((bytes) => Buffer.from(bytes).toString('base64')),
        '¿?',
      ),
      digest: one(['', 'a', 'f'.repeat(40)]),
    }),
  ),
  areas: few(area, 1),
})
const content: fc.Arbitrary<Content> = fc.record({
  ...{
    source: optional,
    note: optional,
    scope: one(cap.SCOPES),
    restriction: rarely(text, ''),
    addresses: rarely(text, '', '"a'),
  },
  ...{ incidents: rarely(optional, 'a "b'), codes: few(text), validMinutes: fc.integer({ min: 240, max: 10_080 }) },
  channels: fc.constant(['tetra']),
  infos: few(info, 1),
})

const errorsIn = (xml: string) =>
  present(new Checker().check(Buffer.from(xml))[0]).findings.filter(({ level }) => level === 'error')

describe.runIf(has('data', 'xmllint', 'xmlsec1', 'openssl'))('what the station issues', () => {
  it('passes xmllint, xmlsec1 and our validator, and reads back as it was written, whatever the draft', async () => {
    const { writer, approver, admin, services } = await runningStation()
    const folder = scratchFolder()
    const files: string[] = []
    let refused = 0
    await fc.assert(
      fc.property(content, async (written) => {
        const { id } = await writer.alerts.create.mutate({ templateId: null })
        const { revision } = await writer.alerts.save.mutate({ id, revision: 1, content: contentSchema.parse(written) })
        const verdict = await refusal(writer.alerts.submit.mutate({ id, revision }))
        expect(verdict).toMatch(/^(accepted|draft\.|finding\.)/)
        refused += Number(verdict !== 'accepted')
        if (verdict !== 'accepted') return
        await approve(approver, id)
        const xml = await writer.alerts.xml.query({ id })
        const { alert, repairs } = readCap(Buffer.from(xml))
        expect([errorsIn(xml), repairs]).toEqual([[], []])
        expect(alert).toEqual(services().documents.alertOf(services().messages.get(id)))
        // All but what the station completes or measures.
        const { source, note, scope, addresses, incidents, codes } = written
        const infos = written.infos.map(({ senderName, effective, expires, web, resources, areas, ...rest }) => ({
          ...rest,
          resources: resources.map(({ description, derefUri }) => ({ description, derefUri })),
          areas: areas.map(({ circles, altitudeFeet, ceilingFeet, areaIds, ...ground }) => ({
            circles,
            altitudeFeet,
            ceilingFeet,
            ...(areaIds.length === 0 && ground),
          })),
        }))
        expect(alert).toMatchObject({ source, note, scope, addresses, incidents, codes, infos })
        files.push(join(folder, `${id}.xml`))
        writeFileSync(join(folder, `${id}.xml`), xml)
      }),
      { numRuns: 70 },
    )
    expect([files.length > 25, refused > 5]).toEqual([true, true])
    const certificate = scratchFile('station.pem', (await admin.signatures.list.query()).own.pem)
    const forged = scratchFile('forged.xml', readFileSync(present(files[0]), 'utf8').replace('>Actual<', '>Test<'))
    expect([await schemaErrors(...files), await badSignatures(certificate, ...files, forged)]).toEqual(['', [forged]])
  })

  it.each(['mx-smn-self-intersection-1.xml', 'mx-smn-bad-polygon-1.xml', 'se-krisinformation.xml'])(
    'is valid when it relays %s, and says what it mended',
    async (name) => {
      const { writer, approver } = await runningStation()
      const [arrived] = await receive(writer, readFileSync(dataPath('cap', 'alerts', name)))
      const { id } = await writer.inbox.relay.mutate({ id: present(arrived).id })
      await writer.alerts.submit.mutate({ id, revision: 1 })
      await approve(approver, id)
      expect(errorsIn(await writer.alerts.xml.query({ id }))).toEqual([])
      expect((await writer.alerts.view.query({ id })).origin.file?.notes.map(({ code }) => code).join()).toMatch(
        /untangled|dropped|unknown/,
      )
    },
  )

  it('is signed with a key that openssl made, once it is imported, and keeps it through a restart', async () => {
    const { admin, writer, issue, restart } = await runningStation()
    const folder = scratchFolder()
    const [key, certificate] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')]
    await run('openssl', [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-passout',
      'pass:secreto',
      '-subj',
      '/CN=SNGR',
      '-keyout',
      key,
      '-out',
      certificate,
    ])
    const weak = (await run('openssl', ['genrsa', '1024'])).stdout
    const first = (await admin.signatures.list.query()).own.pem
    const [keyText = '', certificateText = ''] = [key, certificate].map((path) => readFileSync(path, 'utf8'))
    const tryImport = (passphrase: string, ...texts: string[]) =>
      refusal(
        admin.signatures.importKey.mutate({
          passphrase,
          files: texts.map((each) => Buffer.from(each).toString('base64')),
        }),
      )
    expect([
      await tryImport('otra', keyText),
      await tryImport('', certificateText),
      await tryImport('', weak),
      await tryImport('secreto', keyText, first),
      await tryImport('secreto', `\uFEFF${keyText.replaceAll('\n', '\r\n')}`, certificateText),
    ]).toEqual(['key.passphrase', 'key.notPrivate', 'key.weak', 'key.otherCertificate', 'accepted'])

    await restart()
    const file = scratchFile('alert.xml', await writer.alerts.xml.query({ id: await issue() }))
    expect([
      await badSignatures(certificate, file),
      await badSignatures(scratchFile('first.pem', first), file),
    ]).toEqual([[], [file]])
    expect(new X509Certificate(first).subject).toBe('CN=COE de prueba')
    expect(JSON.stringify(await admin.audit.list.query({ kind: 'administration' }))).toMatch(
      /^(?!.*PRIVATE).*key\.changed/,
    )
  })
})

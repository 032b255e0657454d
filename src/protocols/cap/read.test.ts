import iconv from 'iconv-lite'
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { EXAMPLE, readTsv } from '../../../tests/support/files.ts'
import { dataPath, has } from '../../../tests/support/needs.ts'
import { readCap } from './read.ts'

const read = (xml: string | Buffer) => readCap(Buffer.from(xml))
const faultOf = (xml: string | Buffer) => {
  try {
    read(xml)
    return 'read'
  } catch (error) {
    return (error as { fault: string }).fault
  }
}
const withPolygon = (text: string) => read(EXAMPLE.replace(/<polygon>.*<\/polygon>/, `<polygon>${text}</polygon>`))

describe('a file as people save it', () => {
  const declared = (encoding: string) => EXAMPLE.replace('UTF-8', encoding)
  it.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${EXAMPLE}`)],
    ['Windows line ends', Buffer.from(EXAMPLE.replaceAll('\n', '\r\n'))],
    ['blank lines before the declaration', Buffer.from(`\n\n  ${EXAMPLE}`)],
    ['Latin-1', iconv.encode(declared('ISO-8859-1'), 'latin1')],
    ['UTF-8 that still says Latin-1', Buffer.from(declared('ISO-8859-1'))],
    ['UTF-16 that still says UTF-8', iconv.encode(EXAMPLE, 'utf-16le', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(declared('UTF-16'), 'utf-16be')],
    [
      'a prefix on every element',
      Buffer.from(EXAMPLE.replace(/<(\/?)(?=[a-z])/g, '<$1cap:').replace('xmlns=', 'xmlns:cap=')),
    ],
    ['white space around values', Buffer.from(EXAMPLE.replace(/>([^<\n]+)</g, '>\n  $1\n<'))],
  ])('reads alike with %s', (_name, bytes) => {
    expect(read(bytes)).toEqual(read(EXAMPLE))
    expect(read(bytes).alert.infos[0]?.headline).toBe('¡Tsunami! Evacúe la costa de Manabí ahora')
  })

  it('says so when it has to guess the encoding', () => {
    expect(read(iconv.encode(EXAMPLE, 'windows-1252'))).toEqual({
      alert: read(EXAMPLE).alert,
      repairs: [{ kind: 'encoding', subject: 'windows-1252' }],
    })
  })
})

describe('refusals', () => {
  it.each([
    ['empty', ' \n'],
    ['notXml', '{"alert": true}'],
    ['doctype', EXAMPLE.replace('<alert', '<!DOCTYPE alert [<!ENTITY a "b">]>\n<alert')],
    ['malformed', EXAMPLE.replace('</event>', '</evento>')],
    ['notCap', '<html><body/></html>'],
    ['notCap', EXAMPLE.replace('cap:1.2', 'cap:9')],
    ['container', '<rss version="2.0"><channel/></rss>'],
    ['badField', EXAMPLE.replace('>Exercise<', '>Real<')],
    ['badField', EXAMPLE.replace('<status>', '<status>Actual</status><status>')],
    ['badField', EXAMPLE.replace('<scope>Public</scope>', '')],
  ])('%s', (fault, xml) => expect(faultOf(xml)).toBe(fault))

  it('calls a file cut anywhere cut short', () => {
    const bytes = Buffer.from(EXAMPLE.trimEnd())
    const faults = new Set(
      Array.from({ length: bytes.length - 1 }, (_, index) => faultOf(bytes.subarray(0, index + 1))),
    )
    expect([...faults]).toEqual(['cutShort'])
  })

  it('does not take the word DOCTYPE in a comment or a text for one', () => {
    expect(
      faultOf(
        EXAMPLE.replace('An invented', '<!DOCTYPE x>').replace('Ejemplo inventado.', '<![CDATA[<!DOCTYPE html>]]>'),
      ),
    ).toBe('read')
  })
})

describe('repairs', () => {
  it('closes an open ring, and gives positions longitude first', () => {
    const { alert, repairs } = withPolygon('0,-80 1,-80 1,-81')
    expect(alert.infos[0]?.areas[0]?.polygons).toEqual([
      [
        [-80, 0],
        [-80, 1],
        [-81, 1],
        [-80, 0],
      ],
    ])
    expect(repairs).toEqual([{ kind: 'mended', subject: 'polygon' }])
  })

  it.each(['0,0 1,1 0,0', '98,0 1,1 0,1 98,0', 'norte', '0,0,5 1,1,5 0,1,5 0,0,5'])(
    'keeps the warning when its polygon is "%s"',
    (text) => {
      const { alert, repairs } = withPolygon(text)
      expect(alert.infos[0]?.areas[0]).toMatchObject({
        description: 'Costa de Manta a Bahía de Caráquez',
        polygons: [],
      })
      expect(repairs).toEqual([{ kind: 'dropped', subject: 'polygon' }])
    },
  )

  it.each(['2026-02-30T10:00:00-05:00', '2026-03-01T10:00:00'])('does not guess the time %s', (time) => {
    const { alert, repairs } = read(EXAMPLE.replace('<headline>', `<expires>${time}</expires><headline>`))
    expect([alert.infos[0]?.expires, repairs]).toEqual([null, [{ kind: 'dropped', subject: 'expires' }]])
  })

  it('reads CAP 1.0', () => {
    const old = EXAMPLE.replace('urn:oasis:names:tc:emergency:cap:1.2', 'http://www.incident.com/cap/1.0')
      .replace('Observed', 'Very Likely')
      .replace(/<eventCode>[^]*<\/eventCode>/, '<eventCode>same=a=b</eventCode>')
    expect(read(old).alert.infos[0]).toMatchObject({
      certainty: 'Likely',
      eventCodes: [{ name: 'same', value: 'a=b' }],
    })
  })
})

describe.runIf(has('data'))('real alerts', () => {
  it('reads what an independent parser read', () => {
    const rows = readTsv(dataPath('cap', 'expected.tsv'))
    expect(rows).toHaveLength(59)
    for (const { file = '', identifier, status, msgType, n_info, n_area } of rows) {
      const { alert } = read(readFileSync(dataPath('cap', file)))
      expect([
        file,
        alert.identifier,
        alert.status,
        alert.msgType,
        alert.infos.length,
        alert.infos.flatMap(({ areas }) => areas).length,
      ]).toEqual([file, identifier, status, msgType, Number(n_info), Number(n_area)])
    }
  })
})

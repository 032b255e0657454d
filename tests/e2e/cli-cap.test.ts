import { X509Certificate } from 'node:crypto'
import { expect, it } from 'vitest'
import { agencyAlert, atomWith, newSigner, xmlOf } from '../support/agency.ts'
import { EXAMPLE, EXAMPLE_PATH, scratchFile } from '../support/files.ts'
import { atalaya } from '../support/processes.ts'

const linesOf = (stdout: string) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as object)

it('prints a line for each alert, also inside a feed, and trusts a given key', async () => {
  const signer = newSigner()
  const feed = scratchFile('feed.atom', atomWith(xmlOf(agencyAlert('A', 0), signer), xmlOf(agencyAlert('B', 0))))
  const key = scratchFile('agency.pem', new X509Certificate(signer.certificate).toString())
  const { status, stdout, stderr } = await atalaya('cap', 'check', '--json', '--key', key, EXAMPLE_PATH, feed)
  expect([status, stderr, linesOf(stdout)]).toMatchObject([
    0,
    '',
    [
      {
        file: EXAMPLE_PATH,
        version: '1.2',
        identifier: 'ejemplo-tsunami-manabi',
        sender: 'ejemplos@atalaya.example',
        sent: '2026-12-01T03:10:00-05:00',
        status: 'Exercise',
        msgType: 'Alert',
        infos: 1,
        areas: 1,
        schemaValid: true,
        signature: 'unsigned',
      },
      { file: feed, identifier: 'A', signature: 'trusted' },
      { file: feed, identifier: 'B', signature: 'unsigned' },
    ],
  ])
})

it('exits with 1 for an error, and with 2 for a file it cannot read, after checking the others', async () => {
  const open = scratchFile('open.xml', EXAMPLE.replace(' -0.5,-80.55<', '<'))
  const cut = scratchFile('cut.xml', EXAMPLE.slice(0, 500))
  const [faulty, mixed] = await Promise.all([
    atalaya('cap', 'check', open),
    atalaya('cap', 'check', '--json', cut, open),
  ])
  expect([faulty.status, faulty.stdout]).toEqual([
    1,
    expect.stringMatching(/error, line 28: A polygon takes .*\[INVALID_POLYGON\]/),
  ])
  expect([mixed.status, mixed.stderr, linesOf(mixed.stdout).length]).toEqual([
    2,
    expect.stringMatching(/^atalaya: .*cut\.xml: The file is cut short[^\n]*\n$/),
    1,
  ])
})

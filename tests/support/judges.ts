import { dataPath } from './needs.ts'
import { run } from './processes.ts'

// Tools and readings that share no code with the product.

export async function schemaErrors(...files: string[]) {
  const { status, stderr } = await run('xmllint', [
    '--noout',
    '--nonet',
    '--schema',
    dataPath('cap', 'xsd', 'cap12.xsd'),
    ...files,
  ])
  return status === 0 ? '' : stderr
}

export async function xpath(file: string, expression: string) {
  const byLocalName = expression.replace(/(?<=\/)([a-zA-Z]+)/g, '*[local-name()="$1"]')
  return (await run('xmllint', ['--nonet', '--xpath', byLocalName, file])).stdout.trim()
}

export async function dissect(file: string) {
  const { status, stdout } = await run('tshark', [
    '-n',
    '-r',
    file,
    '-o',
    'mpeg_sect.verify_crc:TRUE',
    '-o',
    'mpeg_dsmcc.verify_crc:TRUE',
    '-V',
  ])
  if (status !== 0) throw new Error(`tshark could not read ${file}`)
  return stdout
}

/** The text that the AT commands in a capture carry to one radio. */
export function textSentTo(ssi: number, capture: string) {
  const commands = capture.matchAll(new RegExp(`AT\\+CMGS=${ssi},\\d+\\r\\n([0-9A-F]+)`, 'g'))
  return [...commands]
    .map(([, digits = '']) => Buffer.from(digits, 'hex'))
    .map((pdu) => new TextDecoder(pdu[3] === 26 ? 'utf-16be' : 'latin1').decode(pdu.subarray(pdu[0] === 0x8a ? 10 : 4)))
    .join('')
}

/** The files whose signature xmlsec1 refuses, trusting only this certificate. */
export async function badSignatures(certificate: string, ...files: string[]) {
  const bad = []
  for (const file of files)
    if ((await run('xmlsec1', ['--verify', '--trusted-pem', certificate, file])).status !== 0) bad.push(file)
  return bad
}

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { factsOf, generateCredentials, readCredentials } from '../../src/main/features/lan/certificates.ts'
import { readFingerprint } from '../../src/shared/lan.ts'
import type { Refusal } from '../../src/shared/messages/index.ts'
import { DAY } from '../../src/shared/time.ts'
import { scratchFile, scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { run } from '../support/processes.ts'

describe.runIf(has('openssl'))('with openssl', () => {
  it('verifies a generated certificate for its names, as a server and no authority', async () => {
    const extra = ['sala.example', '10.0.0.5', '2001:db8::a:1', '::ffff:10.0.0.6']
    const { cert } = generateCredentials('Atalaya COE Manabí', extra, Date.now())
    const file = scratchFile('lan.crt', cert)
    const verifies = async (...flags: string[]) =>
      (
        await run('openssl', [
          'verify',
          '-x509_strict',
          '-check_ss_sig',
          '-auth_level',
          '2',
          '-CAfile',
          file,
          ...flags,
          file,
        ])
      ).status === 0
    const inDays = (days: number) => ['-attime', String(Math.floor((Date.now() + days * DAY) / 1000))]
    expect([
      await verifies('-purpose', 'sslserver', '-verify_hostname', 'sala.example', ...inDays(823)),
      ...(await Promise.all(extra.slice(1).map((address) => verifies('-verify_ip', address)))),
    ]).toEqual([true, true, true, true])
    expect([
      await verifies('-verify_hostname', 'otra.example'),
      await verifies('-purpose', 'sslclient'),
      await verifies(...inDays(825)),
    ]).toEqual([false, false, false])
    const show = async (...flags: string[]) => (await run('openssl', ['x509', '-in', file, '-noout', ...flags])).stdout
    expect(await show('-ext', 'basicConstraints')).toContain('CA:FALSE')
    expect(readFingerprint(await show('-fingerprint', '-sha256'))).toBe(factsOf(cert).fingerprint)
  })

  it('takes what an authority issued, and says what is wrong with the rest', async () => {
    const folder = scratchFolder()
    const EC = '-newkey ec -pkeyopt ec_paramgen_curve:P-256'
    const NAMED = '-addext subjectAltName=DNS:sala.example'
    const make = async (name: string, flags: string, ...more: string[]) => {
      const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)]
      await run('openssl', [
        'req',
        '-x509',
        '-subj',
        `/CN=${name}`,
        '-out',
        cert,
        '-keyout',
        key,
        ...flags.split(' '),
        ...more,
      ])
      return { certificate: readFileSync(cert), key: readFileSync(key), passphrase: '' }
    }
    const authority = await make('ca', `${EC} -nodes`)
    const issuer = ['-CA', join(folder, 'ca.crt'), '-CAkey', join(folder, 'ca.key')]
    const issued = await make('sala', `-newkey rsa:2048 -nodes ${NAMED}`, ...issuer)
    const locked = await make('cifrada', `${EC} -passout pass:secreto ${NAMED}`)

    const fromWindows = `\ufeff${String(authority.certificate)}${String(issued.certificate)}`.replaceAll('\n', '\r\n')
    const { cert } = readCredentials({ ...issued, certificate: Buffer.from(fromWindows, 'utf16le') }, Date.now())
    expect(cert).toBe(String(issued.certificate) + String(authority.certificate))
    expect(factsOf(cert)).toMatchObject({ names: ['sala.example'], isSelfSigned: false })

    const outcome = (supplied: typeof issued, days = 0) => {
      try {
        return factsOf(readCredentials(supplied, Date.now() + days * DAY).cert).subject
      } catch (error) {
        return (error as Refusal).reason.code
      }
    }
    const cases = [
      [outcome({ ...issued, key: authority.key }), 'key.otherCertificate'],
      [outcome({ ...issued, certificate: issued.key }), 'lan.notCertificate'],
      [outcome({ ...issued, key: issued.certificate }), 'key.notPrivate'],
      [outcome(issued, 31), 'lan.expired'],
      [outcome(issued, -1), 'lan.notYetValid'],
      [outcome(authority), 'lan.noNames'],
      [outcome(locked), 'lan.keyEncrypted'],
      [outcome({ ...locked, passphrase: 'otra' }), 'key.passphrase'],
      [outcome({ ...locked, passphrase: 'secreto' }), 'CN=cifrada'],
      [outcome(await make('corta', `-newkey rsa:1024 -nodes ${NAMED}`)), 'lan.keyWeak'],
      [
        outcome(await make('cliente', `${EC} -nodes ${NAMED} -addext extendedKeyUsage=clientAuth`)),
        'lan.notForServers',
      ],
    ]
    expect(cases.map(([found]) => found)).toEqual(cases.map(([, wanted]) => wanted))
  })
})

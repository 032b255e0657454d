import { chmodSync, mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { ImapFlow } from 'imapflow'
import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'
import { startMailServer } from '../../src/main/simulators/mail-server.ts'
import { TetraTerminalSimulator } from '../../src/main/simulators/tetra-terminal.ts'
import { mailServers } from '../support/mail-servers.ts'
import { MAIL_IN, mailTo } from '../support/mail.ts'
import { has } from '../support/needs.ts'
import { startServing } from '../support/processes.ts'
import { setUpStation } from '../support/set-up.ts'
import { freePort } from '../support/ports.ts'
import { percentile, print, timed } from './report.ts'

const ROUNDS = 100
const TEXT = 'Cierren el puente y avisen al llegar.'

/** From before a letter is handed over until its AT+CMGS reaches the terminal. The built station runs in its own process. */
export async function benchMail(folder: string) {
  await using cleanUp = new AsyncDisposableStack()
  const radio = new TetraTerminalSimulator({ latencyMs: 1 })
  const bridge = cleanUp.adopt(await listenOnLoopback(radio), (started) => started.close())
  const station = cleanUp.adopt(
    await startServing(['serve', '--port', '0', '--data', join(folder, 'station')]),
    (started) => started.kill(),
  )
  const { approver: admin } = await setUpStation(() => station.url, [])
  const add = async (channel: string, settings: Record<string, unknown>) =>
    admin.equipment.test.mutate(
      await admin.equipment.save.mutate({ channel, name: channel, mode: 'live', enabled: true, settings }),
    )
  const addSource = (source: object, more: object = {}) =>
    add('mail-in', { ...MAIL_IN, perHour: 10_000, source, ...more })
  await add('tetra', { link: bridge.link, recipients: [], reportSeconds: 10 })
  await admin.fleet.saveRadio.mutate({
    ssi: 101,
    name: 'Radio',
    mailbox: 'bomberos',
    areaId: null,
    enabled: true,
    listIds: [],
  })

  /** `noticed` is when a bare client learns of the same letter. */
  async function measure(rounds: number, handOver: (round: number) => unknown, noticed?: () => number) {
    const [times, bare] = [[] as number[], [] as number[]]
    for (let round = 0; round < rounds; round++) {
      const firstByte = new Promise<number>(
        (resolve) => (radio.recording.onChunk = (chunk) => chunk.includes('AT+CMGS=') && resolve(performance.now())),
      )
      const start = performance.now()
      await handOver(round)
      times.push((await firstByte) - start)
      await sleep(noticed ? 1200 : 30)
      bare.push((noticed?.() ?? 0) - start)
    }
    return {
      value: percentile(times, 0.99),
      median: percentile(times, 0.5).toFixed(0),
      bare: percentile(bare, 0.5).toFixed(0),
    }
  }
  const show = (source: string, { value, median }: { value: number; median: string }, baseline: string) =>
    print({
      what: `Mail to first serial byte, ${source}, p99`,
      value,
      unit: 'ms',
      target: 200,
      beside: `median ${median} ms${baseline}`,
    })

  const port = await freePort()
  await addSource({ kind: 'smtp', host: '127.0.0.1', port, clients: [] })
  const sink = cleanUp.adopt(await startMailServer(), (started) => started.close())
  const alone = percentile(await timed(20, () => mailTo(sink.port, { text: TEXT })), 0.5).toFixed(0)
  show('own SMTP', await measure(ROUNDS, () => mailTo(port, { text: TEXT })), `; the SMTP dialogue alone: ${alone} ms`)

  const path = join(folder, 'Maildir')
  for (const part of ['tmp', 'new', 'cur']) mkdirSync(join(path, part), { recursive: true })
  await addSource({ kind: 'maildir', path })
  const deliver = (round: number) => {
    writeFileSync(join(path, 'tmp', String(round)), `From: sala@coe.example\nTo: bomberos@radio.example\n\n${TEXT}`)
    renameSync(join(path, 'tmp', String(round)), join(path, 'new', String(round)))
  }
  show('Maildir', await measure(ROUNDS, deliver), '')

  if (!has('dovecot', 'aiosmtpd')) {
    console.log('IMAP is left out: it needs dovecot-imapd and python3-aiosmtpd')
    return
  }
  chmodSync(folder, 0o711)
  mkdirSync(join(folder, 'imap'))
  const servers = cleanUp.adopt(await mailServers(join(folder, 'imap')), (started) => started.close())
  const account = { host: '127.0.0.1', port: servers.imapPort }
  await addSource(
    { kind: 'imap', ...account, security: 'none', folder: 'INBOX' },
    { userName: 'radios', password: 'clave' },
  )
  const watcher = cleanUp.adopt(
    new ImapFlow({ ...account, secure: false, logger: false, auth: { user: 'radios', pass: 'clave' } }),
    (client) => client.close(),
  )
  let noticedAt = 0
  await watcher.on('exists', () => (noticedAt = performance.now())).connect()
  await watcher.mailboxOpen('INBOX')
  watcher.idle().catch(() => undefined)
  const imap = await measure(
    30,
    () => mailTo(servers.smtpPort, { text: TEXT }),
    () => noticedAt,
  )
  show('IMAP', imap, `; a bare IDLE client hears of it after ${imap.bare} ms`)
}

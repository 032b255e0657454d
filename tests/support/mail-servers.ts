import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathOf } from './needs.ts'
import { freePort } from './ports.ts'

/** Dovecot reads no mail as root. */
const NOBODY = { uid: 65_534, gid: 65_534 }

async function startServer(command: string, args: string[], port: number) {
  const child = spawn(command, args, { stdio: ['ignore', 'ignore', 'pipe'], ...(process.getuid?.() === 0 && NOBODY) })
  let said = ''
  child.stderr.on('data', (chunk) => (said += String(chunk)))
  const exited = once(child, 'exit')
  for (let isOpen = false; !isOpen;) {
    await sleep(50)
    if (child.exitCode !== null) throw new Error(`${command} ended: ${said}`)
    const socket = connect(port, '127.0.0.1')
    isOpen = await once(socket, 'connect').then(
      () => true,
      () => false,
    )
    socket.destroy()
  }
  return async () => {
    child.kill()
    await exited
  }
}

/** Python's SMTP server delivering into a Maildir, and Dovecot serving it, both on loopback. */
export async function mailServers(folder: string) {
  const isRoot = process.getuid?.() === 0
  if (isRoot) chownSync(folder, NOBODY.uid, NOBODY.gid)
  const { username, uid, gid } = isRoot ? { username: 'nobody', ...NOBODY } : userInfo()
  const [smtpPort, imapPort, maildir] = [await freePort(), await freePort(), join(folder, 'Maildir')]
  const settings = `
    base_dir = ${folder}/run
    state_dir = ${folder}/state
    log_path = /dev/stderr
    protocols = imap
    listen = 127.0.0.1
    ssl = no
    disable_plaintext_auth = no
    auth_failure_delay = 0
    default_internal_user = ${username}
    default_internal_group = ${execFileSync('id', ['-gn', username], { encoding: 'utf8' })}
    default_login_user = ${username}
    mail_location = maildir:${maildir}
    passdb {\n driver = static\n args = password=clave\n}
    userdb {\n driver = static\n args = uid=${uid} gid=${gid} home=${folder}\n}
    service anvil {\n chroot =\n unix_listener anvil-auth-penalty {\n mode = 0\n}\n}
    service imap-login {\n chroot =\n inet_listener imap {\n port = ${imapPort}\n}\n inet_listener imaps {\n port = 0\n}\n}
  `
  writeFileSync(join(folder, 'dovecot.conf'), settings)
  const stopSmtp = await startServer(
    '/usr/bin/python3',
    ['-m', 'aiosmtpd', '-n', '-l', `127.0.0.1:${smtpPort}`, '-c', 'aiosmtpd.handlers.Mailbox', maildir],
    smtpPort,
  )
  const stopImap = await startServer(
    pathOf('dovecot') ?? '',
    ['-F', '-c', join(folder, 'dovecot.conf')],
    imapPort,
  ).catch(async (error: unknown) => {
    await stopSmtp()
    throw error
  })
  return { smtpPort, imapPort, maildir, close: () => stopSmtp().then(stopImap) }
}

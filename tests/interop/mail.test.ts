import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import PostalMime from 'postal-mime'
import { expect, it, onTestFinished } from 'vitest'
import { present, scratchFolder } from '../support/files.ts'
import { mailServers } from '../support/mail-servers.ts'
import { MAIL_IN, mailTo, relayAt } from '../support/mail.ts'
import { has } from '../support/needs.ts'
import { radioStation } from '../support/radio.ts'

it.runIf(has('dovecot', 'aiosmtpd'))(
  "takes a radio's letter through a real SMTP server, and the reply back through Dovecot",
  async () => {
    const servers = await mailServers(scratchFolder())
    onTestFinished(() => servers.close())
    const { admin, handsets, addDevice, shown, restart, untilHealth } = await radioStation()
    const log = async () =>
      (await admin.mail.log.query()).map(({ direction, verdict }) => `${direction} ${verdict.slice(8)}`).sort()
    await mailTo(servers.smtpPort, { text: 'Esperando desde antes' })
    await addDevice('mail', relayAt(servers.smtpPort))

    const source = { kind: 'imap', host: '127.0.0.1', port: servers.imapPort, security: 'none', folder: 'INBOX' }
    const settings = {
      ...MAIL_IN,
      source,
      userName: 'radios',
      password: 'clave',
      allowedSenders: ['@coe.example', '@radio.example'],
    }
    const device = { channel: 'mail-in', name: 'IMAP', mode: 'live', enabled: true } as const
    const { id } = await admin.equipment.save.mutate({ ...device, settings: { ...settings, password: 'otra' } })
    expect(await admin.equipment.test.mutate({ id })).toMatchObject([{ evidence: { code: 'mailIn.signIn' } }])
    await admin.equipment.save.mutate({
      ...device,
      id,
      settings: { ...settings, source: { ...source, folder: 'Otra' } },
    })
    expect(await admin.equipment.test.mutate({ id })).toMatchObject([{ evidence: { code: 'mailIn.noFolder' } }])
    await addDevice('mail-in', settings, { id })
    await expect.poll(() => shown(101)).toEqual(['sala@coe.example: Esperando desde antes'])

    // This server puts every letter in the one mailbox, so the station's own comes back to it, addressed to a radio.
    handsets.write(101, 'email;102@radio.example;¿Abrimos el albergue?')
    await expect.poll(log).toEqual(['in automatic', 'in queued', 'out posted'])
    const filed = join(servers.maildir, 'cur')
    await expect.poll(() => readdirSync(filed).map((name) => name.slice(-4))).toEqual([':2,S', ':2,S'])
    const letters = await Promise.all(
      readdirSync(filed).map((name) => PostalMime.parse(readFileSync(join(filed, name)))),
    )
    const { subject = '', text = '', replyTo } = present(letters.find((letter) => letter.replyTo))
    expect(text).toMatch(/^¿Abrimos el albergue\?/)

    const quoted = `El 4/1/2027 a las 10:15, Radio 101 escribió:\n${text.replace(/^/gm, '> ')}`
    await mailTo(servers.smtpPort, {
      to: replyTo?.[0]?.address,
      subject: `Re: ${subject}`,
      text: `Sí, ábranlo.\n\n${quoted}`,
    })
    await expect.poll(() => shown(101).at(-1)).toBe('sala@coe.example: Sí, ábranlo.')
    await restart(async () => expect(await mailTo(servers.smtpPort, { text: 'Mientras no estaba' })).toBe(250))
    await untilHealth(id, 'up')
    await expect.poll(() => shown(101).filter((each) => each.startsWith('sala@')).length).toBe(3)
    expect([await log(), shown(102)]).toEqual([
      ['in automatic', 'in queued', 'in queued', 'in queued', 'out posted'],
      [],
    ])
  },
)

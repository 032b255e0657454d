import { setTimeout as sleep } from 'node:timers/promises'
import { z } from 'zod'
import type { Letter } from '../../../protocols/mail/letter.ts'
import { mailInSettingsSchema, type MailInSettings } from '../../../shared/channels/mail-in.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import type { Health, Output } from '../../../shared/outputs.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { Turns } from '../../platform/links/turns.ts'
import { DeviceFailure, failureOf, nothingToSend, type Channel } from '../../platform/outbox/channel.ts'
import type { Platform } from '../../platform/platform.ts'
import { runWorker } from '../../platform/worker.ts'
import { followImap } from './sources/imap.ts'
import { listenForMail } from './sources/listener.ts'
import { followMaildir } from './sources/maildir.ts'
import type { Reading } from './sources/source.ts'
import type { Intake } from './to-radios.ts'

/** Read in a few milliseconds, which is far less than a worker takes to start. */
const SMALL_LETTER_BYTES = 64 * 1024
/** A wrong password is tried seldom, so as not to lock the account. */
const RETRY_MS = { soon: 3 * SECOND, later: 5 * MINUTE, never: 5 * MINUTE }

/** Where mail for radios comes from. It is a channel that carries no alert, so that it is run and watched like any other device. */
export function mailInput(platform: Platform, intake: Intake): Channel<MailInSettings, never> {
  const { store, clock, log } = platform

  function follow({ source, userName, password, domain }: MailInSettings, reading: Reading): Promise<void> {
    if (source.kind === 'imap') return followImap(store, { ...source, userName, password }, reading)
    if (source.kind === 'maildir') return followMaildir(clock, source.path, reading)
    return listenForMail(clock, source, (address) => intake.hasMailbox(address, domain), reading)
  }

  async function run(output: Output<MailInSettings>, base: Omit<Reading, 'take'>, heard: () => void): Promise<void> {
    const { signal, reportHealth } = base
    const { readLetter } = await import('../../../protocols/mail/letter.ts')
    const turns = new Turns()
    const take: Reading['take'] = (raw, arrival) =>
      turns.take('routine', async () => {
        const reading =
          raw.length <= SMALL_LETTER_BYTES
            ? readLetter(raw)
            : runWorker<Letter>(import.meta.url, 'read-letter', raw, signal)
        const letter = await reading.catch(() => undefined)
        signal.throwIfAborted()
        heard()
        return intake.take(output, arrival, letter)
      })
    const isStopped = (): boolean => signal.aborted
    while (!isStopped())
      try {
        await follow(output.settings, { ...base, take })
      } catch (error) {
        if (isStopped()) return
        const { evidence, retry } = failureOf(error, log, 'Mail could not be taken in')
        reportHealth({ state: 'down', cause: evidence })
        await sleep(RETRY_MS[retry], undefined, { signal }).catch(() => undefined)
      }
  }

  return {
    name: 'mail-in',
    isInput: true,
    settingsSchema: mailInSettingsSchema,
    payloadSchema: z.never(),
    secrets: ['password'],
    claim({ source, userName }) {
      if (source.kind === 'maildir') return source.path
      return `${source.host}:${source.port}${source.kind === 'imap' ? ` ${userName} ${source.folder}` : ''}`
    },
    checkChange({ settings: { source, userName } }) {
      if (source.kind === 'imap' && userName === '') throw new Refusal('input.required', undefined, 'settings.userName')
    },
    preview: () => nothingToSend({ code: 'mailIn.ready' }),

    open(output, report) {
      const stop = new AbortController()
      let health: Health = { state: 'starting' }
      let lastHeard: number | null = null
      let errors = 0
      const reportHealth = (next: Health): void => {
        if (next.state === 'down') errors++
        report((health = next))
      }
      const running = run(output, { signal: stop.signal, reportHealth }, () => (lastHeard = clock.now())).catch(
        (error: unknown) => log.error(error, 'A mail input could not start'),
      )
      return {
        send: () => Promise.reject(new DeviceFailure({ code: 'delivery.targetRemoved' }, 'never')),
        test: () =>
          Promise.resolve([
            {
              target: output.name,
              ok: health.state === 'up',
              evidence:
                health.state === 'down'
                  ? health.cause
                  : { code: health.state === 'up' ? 'mailIn.ready' : 'link.opening', params: { address: output.name } },
            },
          ]),
        readings: () => ({ errors, lastHeard }),
        close() {
          stop.abort()
          return running
        },
      }
    },
  }
}

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { userInfo } from 'node:os'
import { Webhook } from 'standardwebhooks'
import { describe, expect, it, onTestFinished } from 'vitest'
import { startMailServer } from '../../src/main/simulators/mail-server.ts'
import { WIS2_TOPIC } from '../../src/shared/channels/mqtt.ts'
import { webServer } from '../support/agency.ts'
import { approve, refusal, states, submit } from '../support/client.ts'
import { present, scratchFile } from '../support/files.ts'
import { has, pathOf } from '../support/needs.ts'
import { run } from '../support/processes.ts'
import { runningStation } from '../support/station.ts'
import { freePort } from '../support/ports.ts'

async function stationWith(channel: string, settings: Record<string, unknown>) {
  const station = await runningStation({ wired: false })
  const { admin } = station
  const output = await admin.equipment.save.mutate({ channel, name: channel, mode: 'live', enabled: true, settings })
  return {
    ...station,
    test: async () => (await admin.equipment.test.mutate(output))[0]?.evidence.code,
    evidence: async (id: string) =>
      (await admin.alerts.view.query({ id })).deliveries.map(
        ({ state, evidence }) => `${state} ${evidence.at(-1)?.code ?? ''}`,
      ),
    /** Why nothing is sent of a restricted alert, and of an exercise in a public drill. */
    refusals: async () => {
      const restricted = await refusal(submit(station.writer, { scope: 'Restricted' }))
      await admin.profile.startExercise.mutate()
      await admin.equipment.openToPublicDrill.mutate({ ...output, hours: 1 })
      return [restricted, await refusal(submit(station.writer))]
    },
  }
}

it('reaches SMS and messaging gateways by a webhook that the reference library verifies, and retries with the same id', async () => {
  const secret = `whsec_${Buffer.alloc(24, 7).toString('base64')}`
  const gateway = await webServer({ '/token': 'ok' })
  const { admin, writer, issue, close, test, evidence, refusals } = await stationWith('webhook', {
    url: `${gateway.url}/token`,
    secret,
  })
  expect(await test()).toBe('webhook.accepted')
  gateway.pages['/token'] = (_request, response) => response.writeHead(503).end()
  const id = await issue()
  await expect.poll(() => evidence(id)).toEqual(['failed net.status'])
  gateway.pages['/token'] = 'ok'
  await expect.poll(() => evidence(id)).toEqual(['confirmed webhook.accepted'])
  const posts = gateway.requests.map(({ body, headers }) => [
    headers['webhook-id'],
    new Webhook(secret).verify(body, headers as Record<string, string>),
  ])
  const data = {
    status: 'Actual',
    text: expect.stringMatching(/^Alerta de tsunami.*Zona: Manabí/) as string,
    cap: await writer.alerts.xml.query({ id }),
  }
  expect([posts[0]?.[1], posts[1], posts.at(-1)]).toMatchObject([
    { type: 'ping' },
    [id, { type: 'cap.alert', data }],
    [id, {}],
  ])

  await close(id, 'false-alarm')
  await expect.poll(() => gateway.requests.at(-1)?.body).toMatch(/"cap\.false_alarm".*"msgType":"Cancel"/)
  expect(
    JSON.stringify([await writer.equipment.list.query(), (await admin.equipment.list.query())[0]?.settings?.secret]),
  ).not.toMatch(/token|whsec/)
  expect(await refusals()).toEqual(['draft.noDelivery', 'draft.noDelivery'])
})

it('mails each recipient what was previewed, with the CAP file, and tells a refused mailbox from the rest', async () => {
  const server = await startMailServer()
  onTestFinished(() => server.close())
  server.unknownMailboxes.add('nadie@a.example')
  const recipients = [{ address: 'nadie@a.example' }, { address: 'sala@a.example' }]
  const { host, port } = server
  const { writer, approver, test, evidence, reconfigure } = await stationWith('mail', {
    host,
    port,
    security: 'none',
    userName: '',
    from: 'coe@a.example',
    recipients,
  })
  expect([await test(), server.letters]).toEqual(['mail.connected', []])
  const id = await submit(writer, { info: { headline: 'Salga ya\r\nBcc: otro@a.example' } })
  const [subject, body] = present((await writer.alerts.preview.query({ id })).outputs[0]).pages
  await approve(approver, id)
  await expect.poll(() => evidence(id)).toEqual(['failed mail.refused', 'confirmed mail.accepted'])

  const { to, raw } = present(server.letters[0])
  const [head = '', text = '', attachment = ''] = raw.toString().split(/\r\n----.*\r\n/)
  const contentOf = (part: string) => part.slice(part.indexOf('\r\n\r\n') + 4)
  const plain = decodeURIComponent(contentOf(text).replaceAll('=\r\n', '').replaceAll('=', '%'))
  expect([to, /^Subject: (.*)/m.exec(head)?.[1], /^Bcc|nadie/m.test(head)]).toEqual([
    ['sala@a.example'],
    subject,
    false,
  ])
  expect(plain.replaceAll('\r', '')).toContain(`${present(body).replaceAll('\r', '')}\n\nVence: 20`)
  expect(Buffer.from(contentOf(attachment), 'base64').toString()).toBe(await writer.alerts.xml.query({ id }))

  // This server offers no encryption, and a password must not go out without it.
  await reconfigure('mail', { security: 'starttls' })
  expect(await test()).toBe('mail.refused')
})

describe.runIf(has('mosquitto', 'mosquitto_sub'))('a WIS2 node', () => {
  async function startBroker(port: number) {
    const rules = scratchFile('acl', `topic readwrite ${WIS2_TOPIC}\n`)
    const settings = scratchFile(
      'mosquitto.conf',
      `user ${userInfo().username}\nlistener ${port} 127.0.0.1\nallow_anonymous true\nacl_file ${rules}\nlog_type all\n`,
    )
    const broker = spawn(present(pathOf('mosquitto')), ['-c', settings])
    onTestFinished(() => void broker.kill())
    let log = ''
    broker.stderr.on('data', (chunk) => (log += String(chunk)))
    await expect.poll(() => log).toContain(' running')
    return { log: () => log, stop: () => broker.kill() && once(broker, 'exit') }
  }

  it("gets each real alert in wis2box's form, not retained, and its refusals and absence are told", async () => {
    const port = await freePort()
    const broker = await startBroker(port)
    const metadataId = 'urn:wmo:md:ec-prueba:alertas'
    const { writer, issue, test, evidence, reconfigure, refusals } = await stationWith('mqtt', {
      host: '127.0.0.1',
      port,
      tls: false,
      userName: '',
      topic: WIS2_TOPIC,
      metadataId,
    })
    const received = run('mosquitto_sub', [
      '-h',
      '127.0.0.1',
      '-p',
      String(port),
      '-t',
      WIS2_TOPIC,
      '-C',
      '1',
      '-W',
      '30',
    ])
    await expect.poll(broker.log).toContain('SUBACK')
    expect(await test()).toBe('mqtt.connected')
    const id = await issue()
    expect(JSON.parse((await received).stdout)).toEqual({
      data: Buffer.from(await writer.alerts.xml.query({ id })).toString('base64'),
      filename: `${id}.xml`,
      metadata_id: metadataId,
    })
    await expect.poll(() => evidence(id)).toEqual(['confirmed mqtt.acknowledged'])
    expect(broker.log()).toMatch(/Received PUBLISH .*q1, r0/)

    await reconfigure('mqtt', { topic: 'not/allowed' })
    const denied = await issue()
    await expect.poll(() => evidence(denied)).toEqual(['failed mqtt.refused'])
    await broker.stop()
    await reconfigure('mqtt', { topic: WIS2_TOPIC })
    await expect.poll(() => evidence(denied)).toEqual(['failed net.refused'])
    await startBroker(port)
    await expect.poll(async () => (await states(writer, denied))['mqtt topic']).toBe('confirmed')
    expect(await refusals()).toEqual(['draft.noDelivery', 'draft.noDelivery'])
  })
})

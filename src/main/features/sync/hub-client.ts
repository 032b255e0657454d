import {
  AckPolicy,
  DeliverPolicy,
  jetstream,
  JetStreamApiCodes,
  JetStreamApiError,
  jetstreamManager,
  StorageType,
  type Consumer,
  type JsMsg,
} from '@nats-io/jetstream'
import { connect, nanos, nkeyAuthenticator, type NatsConnection } from '@nats-io/transport-node'
import { setTimeout as sleep } from 'node:timers/promises'
import { checkServerIdentity, type ConnectionOptions } from 'node:tls'
import { v7 as uuid } from 'uuid'
import { Refusal } from '../../../shared/messages/index.ts'
import type { HubSettings } from '../../../shared/sync.ts'
import { MINUTE, SECOND } from '../../../shared/time.ts'
import { inboxOf, STREAMS, subjectOf, type LaneName } from './hub-names.ts'

export interface Dialling extends HubSettings {
  seatId: string
  isCentre: boolean
  seed: string
}

/** What a station asks of NATS. */
export interface HubClient {
  /** `epoch` tells a stream from one that was made again after a loss. */
  stream(lane: LaneName): Promise<{ epoch: string; end: number }>
  readAfter(lane: LaneName, position: number): Promise<void>
  next(lane: LaneName): Promise<{ position: number; bytes: Uint8Array }>
  /** Ends once the hub has stored it. */
  publish(lane: LaneName, bytes: Uint8Array): Promise<void>
  say(bytes: Uint8Array): Promise<void>
  hear(): Promise<Uint8Array>
  closed(): Promise<never>
}

const PING_MS = 10 * SECOND
/** A stream's leader is replaced in about five seconds. */
const ANSWER_MS = 5 * SECOND
const MOST_TRIES = 20
/** The slowest link that a parcel is given time for: 64 kbit/s. */
const LEAST_BYTES_PER_MS = 8

export function dial(dialling: Dialling): Promise<NatsConnection> {
  const { servers, seatId, seed } = dialling
  return connect({
    servers,
    tls: tlsFor(dialling),
    authenticator: nkeyAuthenticator(Buffer.from(seed)),
    name: seatId,
    inboxPrefix: inboxOf(seatId),
    // It goes only where an administrator has said.
    ignoreClusterUpdates: true,
    reconnect: false,
    pingInterval: PING_MS,
    timeout: 3 * ANSWER_MS,
  })
}

export async function openClient(dialling: Dialling): Promise<HubClient> {
  const { seatId, isCentre } = dialling
  const nats = await dial(dialling)
  const client = jetstream(nats, { timeout: 3 * PING_MS })
  const { streams, consumers } = await jetstreamManager(nats, { checkAPI: false, timeout: ANSWER_MS })
  const live = nats.subscribe(subjectOf('live', '*'))[Symbol.asyncIterator]()
  const readers = new Map<LaneName, AsyncIterator<JsMsg>>()
  const closed = async (): Promise<never> => {
    throw (await nats.closed()) ?? new Refusal('hub.closed')
  }
  const nextOf = async <Value>(source: AsyncIterator<Value> | undefined): Promise<Value> => {
    const result = await source?.next()
    if (result && !result.done) return result.value
    await nats.close()
    return closed()
  }
  return {
    async stream(lane) {
      const { config, state } = await insist(() => streams.info(STREAMS[lane])).catch((error: unknown) => {
        if (!(error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound)) throw error
        if (!isCentre) throw new Refusal('hub.noStream')
        return streams.add({
          name: STREAMS[lane],
          description: uuid(),
          subjects: [subjectOf(lane, '*')],
          storage: StorageType.File,
          num_replicas: nats.info?.cluster ? 3 : 1,
        })
      })
      return { epoch: config.description ?? '', end: state.last_seq }
    },
    async readAfter(lane, position) {
      const reader = await insist(() =>
        consumers.add(STREAMS[lane], {
          name: uuid(),
          deliver_policy: DeliverPolicy.StartSequence,
          opt_start_seq: position + 1,
          ack_policy: AckPolicy.None,
          num_replicas: 1,
          mem_storage: true,
          inactive_threshold: nanos(2 * MINUTE),
        }),
      )
      readers.set(lane, unbroken(client.consumers.getConsumerFromInfo(reader)))
    },
    async next(lane) {
      const { seq, data } = await nextOf(readers.get(lane))
      return { position: seq, bytes: new Uint8Array(data) }
    },
    async publish(lane, bytes) {
      await client.publish(subjectOf(lane, seatId), bytes, {
        timeout: ANSWER_MS + Math.ceil(bytes.length / LEAST_BYTES_PER_MS),
      })
    },
    say(bytes) {
      nats.publish(subjectOf('live', seatId), bytes)
      return Promise.resolve()
    },
    hear: async () => new Uint8Array((await nextOf(live)).data),
    closed,
  }
}

/** For minutes after a node has died, the others still hand it work. So a question is repeated without waiting for its answer. */
async function insist<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
  const tries: Promise<Answer>[] = []
  while (tries.length < MOST_TRIES) {
    const { promise, resolve, reject } = Promise.withResolvers<Answer>()
    ask().then(resolve, (error: unknown) => error instanceof JetStreamApiError && error.status !== 503 && reject(error))
    tries.push(promise)
    const first = await Promise.race([...tries.map(async (each) => ({ answer: await each })), sleep(SECOND)])
    if (first) return first.answer
  }
  return ask()
}

/** Throws if one is skipped, or once the node that serves them is gone. */
async function* unbroken(consumer: Consumer): AsyncGenerator<JsMsg> {
  const messages = await consumer.consume({
    max_messages: 4,
    idle_heartbeat: 2 * SECOND,
    abort_on_missing_resource: true,
  })
  const watch = async (): Promise<void> => {
    // On a slow link a heartbeat may only be queued behind other messages, so the consumer is asked, with patience.
    for await (const { type } of messages.status()) if (type === 'heartbeats_missed') await consumer.info()
  }
  watch().catch((error: unknown) => messages.stop(error as Error))
  let count = 0
  for await (const message of messages) {
    if (message.info.deliverySequence !== ++count) throw new Refusal('hub.closed')
    yield message
  }
}

/** The client would check a server that is given by its address against the name `localhost`. */
function tlsFor({
  servers,
  certificate,
}: HubSettings): { ca: string } & Pick<ConnectionOptions, 'checkServerIdentity'> {
  const hosts = servers.map((server) => server.replace(/:\d+$/, '').replace(/^\[|\]$/g, ''))
  return {
    ca: certificate,
    checkServerIdentity(_name, shown) {
      const faults = hosts.map((host) => checkServerIdentity(host, shown))
      return faults.includes(undefined) ? undefined : faults[0]
    },
  }
}

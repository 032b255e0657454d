import { createTRPCClient, httpLink, TRPCClientError } from '@trpc/client'
import type { Api } from '../../src/main/api/router.ts'
import { emptyArea, type DraftArea, type DraftInfo } from '../../src/shared/alerts/content.ts'

export const PASSWORD = 'una clave larga'

/** A console's view of the station: real HTTP, with a cookie. */
export function connect(url: () => string, cookie = '') {
  return createTRPCClient<Api>({
    links: [
      httpLink({
        url: '/trpc',
        async fetch(path, options) {
          const response = await fetch(url() + (path as string), {
            ...options,
            headers: { ...(options?.headers as object), cookie },
          })
          cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie
          return response
        },
      }),
    ],
  })
}

export type Client = ReturnType<typeof connect>

/** The code with which the station refused a call, or "accepted". */
export async function refusal(call: Promise<unknown>) {
  try {
    await call
    return 'accepted'
  } catch (error) {
    if (!(error instanceof TRPCClientError)) throw error
    return (error as TRPCClientError<Api>).data?.problems[0]?.code ?? error.message
  }
}

export interface Writing {
  area?: Partial<DraftArea>
  info?: Partial<DraftInfo>
  validMinutes?: number
  scope?: 'Public' | 'Restricted' | 'Private'
}

/** Edits a draft. By default it becomes a warning for Manabí. */
export async function edit(writer: Client, id: string, { area = { areaIds: ['EC-M'] }, info, ...rest }: Writing = {}) {
  const { revision, content } = await writer.alerts.content.query({ id })
  const infos = content.infos.map((each) => ({ ...each, areas: [{ ...emptyArea(), ...area }], ...info }))
  const audience = rest.scope && { restriction: 'Bomberos', addresses: 'bomberos' }
  return {
    id,
    ...(await writer.alerts.save.mutate({ id, revision, content: { ...content, ...audience, ...rest, infos } })),
  }
}

export async function draft(writer: Client, writing?: Writing) {
  return edit(writer, (await writer.alerts.create.mutate({ templateId: 'tsunami' })).id, writing)
}

export async function submit(writer: Client, writing?: Writing) {
  const written = await draft(writer, writing)
  await writer.alerts.submit.mutate(written)
  return written.id
}

export async function approve(approver: Client, id: string, overrideReason?: string) {
  const { digest } = await approver.alerts.preview.query({ id })
  await approver.alerts.approve.mutate({ id, digest, overrideReason })
  return id
}

/** Every delivery's state, by "channel target". */
export async function states(client: Client, id: string) {
  const { deliveries } = await client.alerts.view.query({ id })
  return Object.fromEntries(deliveries.map(({ channel, target, state }) => [`${channel} ${target}`, state]))
}

export async function distinctStates(client: Client, id: string) {
  return [...new Set(Object.values(await states(client, id)))].sort()
}

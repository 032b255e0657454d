import { rehearsalOutputs, simulatedSettings } from '../../src/main/demo/outputs.ts'
import type { FarEnds } from '../../src/main/simulators/far-ends.ts'
import { connect, PASSWORD } from './client.ts'

/** Live outputs wired to simulators, with two radios and short time-outs. */
export function liveOutputs(ends: FarEnds, radios = 2) {
  const { television, tetra, sirens, feed } = simulatedSettings(ends)
  const recipients = Array.from({ length: radios }, (_, index) => ({
    ssi: 101 + index,
    name: `Radio ${101 + index}`,
    isGroup: false,
  }))
  const settings = {
    television: { ...television, areaCodes: television.areaCodes.map(({ code, areaId }) => ({ code, areaId })) },
    tetra: { ...tetra, recipients, reportSeconds: 3 },
    sirens: { ...sirens, replySeconds: 2 },
    feed: { ...feed, slug: 'alertas' },
  }
  return rehearsalOutputs(settings).map((output) => ({ ...output, name: output.channel, mode: 'live' as const }))
}

/** Takes an empty station through first run, over its API, as an administrator would. */
export async function setUpStation(url: () => string, outputs: ReturnType<typeof liveOutputs>) {
  const approver = connect(url)
  await approver.session.setUp.mutate({
    station: { country: 'EC', name: 'COE de prueba', timeZone: 'America/Guayaquil' },
    administrator: { userName: 'admin', name: 'Administración', password: PASSWORD },
  })
  await approver.accounts.save.mutate({
    userName: 'turno',
    name: 'Turno',
    role: 'registry',
    grants: ['alerts.write'],
    jurisdiction: null,
    enabled: true,
    password: PASSWORD,
  })
  for (const output of outputs) await approver.equipment.save.mutate(output)
  const writer = connect(url)
  await writer.accounts.signIn.mutate({ userName: 'turno', password: PASSWORD })
  return { writer, approver }
}

export async function signInCookie(url: string, userName: string) {
  const { headers } = await fetch(`${url}/trpc/accounts.signIn`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ userName, password: PASSWORD }),
  })
  return headers.get('set-cookie')?.split(';')[0] ?? ''
}

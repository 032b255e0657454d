import { createPublicKey } from 'node:crypto'
import { formatCapTime } from '../../protocols/cap/time.ts'
import { writeCap } from '../../protocols/cap/write.ts'
import type { OnAir } from '../../protocols/isdb/alert-carrier.ts'
import { keyText } from '../../protocols/signature/keys.ts'
import { emptyArea, emptyInfo } from '../../shared/alerts/content.ts'
import { EXERCISE_MARK } from '../../shared/alerts/notice.ts'
import { RECEIVER_CHANNEL } from '../../shared/channels/modem.ts'
import { HOUR } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { BroadcasterSimulator } from '../simulators/broadcaster.ts'
import { listenOnLoopback, type Listening } from '../simulators/loopback.ts'

const SENDER = 'coe-nacional.example'
const HEADLINE = 'Tsunami: evacúe la costa'

/** A one-seg receiver, left off until a visitor switches it on, and an invented national centre for it to hear. */
export async function wireFieldKit({ equipment, profile, stationKey, pins }: Services): Promise<Listening> {
  const owner = { actor: FOLDER_OWNER }
  const alert = (): OnAir => {
    const [now, { timeZone }] = [Date.now(), profile.get()]
    // The station's key stands in for the centre's.
    const signer = stationKey.signer()
    if (!pins.bySender().has(SENDER)) pins.add(SENDER, keyText(createPublicKey(signer.key)), owner)
    const area = {
      ...emptyArea(),
      description: 'Costa de Manabí',
      circles: [{ centre: [-80.6, -0.85] as [number, number], radiusKm: 45 }],
    }
    const info = {
      ...emptyInfo('es'),
      event: 'Tsunami',
      severity: 'Extreme',
      urgency: 'Immediate',
      headline: HEADLINE,
    } as const
    const xml = writeCap(
      {
        ...{
          sender: SENDER,
          identifier: `demo-${now}`,
          sent: formatCapTime(now, timeZone),
          status: 'Exercise',
          msgType: 'Alert',
        },
        ...{ scope: 'Public', source: '', restriction: '', addresses: '', codes: [], references: [], incidents: '' },
        note: 'Datos inventados para la demostración.',
        infos: [{ ...info, expires: now + HOUR, areas: [area] }],
      },
      timeZone,
      signer,
    )
    return {
      signal: { level: 0, areas: [0xa01] },
      pages: [[EXERCISE_MARK, HEADLINE, EXERCISE_MARK]],
      files: [{ name: 'alerta.xml', content: Buffer.from(xml) }],
    }
  }
  const air = await listenOnLoopback(new BroadcasterSimulator(alert))
  const stored = equipment.outputs.all().find(({ channel }) => channel === RECEIVER_CHANNEL)
  const settings = {
    source: { kind: 'simulated', port: air.link.port, rate: '64/63' },
    physicalChannel: 30,
    isFieldKit: true,
  }
  await equipment.save(
    {
      ...stored,
      channel: RECEIVER_CHANNEL,
      name: 'Receptor de campo simulado',
      mode: 'rehearsal',
      enabled: false,
      settings,
    },
    owner,
  )
  return air
}

import { NO_LISTENER, type FeedSettings } from '../../shared/channels/feed.ts'
import type { MailSettings } from '../../shared/channels/mail.ts'
import { radioSettingsSchema, type RadioSettings } from '../../shared/channels/radio.ts'
import { sirenSettingsSchema, type SirenSettings } from '../../shared/channels/sirens.ts'
import { USUAL_TELEVISION, type TelevisionSettings } from '../../shared/channels/television.ts'
import type { OutputFields } from '../../shared/outputs.ts'
import type { FarEnds } from '../simulators/far-ends.ts'

export interface SimulatedSettings {
  television: TelevisionSettings
  tetra: RadioSettings
  sirens: SirenSettings
  feed: FeedSettings
}

const NAMES = {
  television: 'Televisión simulada',
  tetra: 'Terminal TETRA simulado',
  sirens: 'Sirenas simuladas',
  feed: 'Canal web de ensayo',
}

/** A control room on Ecuador's coast. Radios, sirens and television area codes are all invented. */
export function simulatedSettings(ends: FarEnds): SimulatedSettings {
  const coast = ['EC-M', 'EC-E', 'EC-SE', 'EC-G', 'EC-O', 'EC-W']
  const posts = [
    'Bomberos Manta',
    'Capitanía de Manta',
    'Policía Portoviejo',
    'Cruz Roja Bahía',
    'Bomberos Salinas',
    'Guardavidas Playas',
  ]
  const postedIn = ['EC-1308', 'EC-1308', 'EC-1301', 'EC-1314', 'EC-2403', 'EC-0921']
  return {
    television: {
      ...USUAL_TELEVISION,
      format: 'variable',
      compresses: false,
      destination: ends.television.destination,
      serviceName: 'Ensayo',
      virtualChannel: 7,
      carouselKbps: 2000,
      areaCodes: coast.map((areaId, index) => ({ code: 0xa01 + index, areaId, invented: true })),
    },
    tetra: radioSettingsSchema.parse({
      link: ends.radioBridge.link,
      reportSeconds: 30,
      recipients: posts.map((name, index) => ({ ssi: 101 + index, name, isGroup: false, areaId: postedIn[index] })),
    }),
    sirens: sirenSettingsSchema.parse({
      link: ends.sirenBridge.link,
      key: ends.sirenKey,
      selection: 'in-area',
      soundThreshold: 'severe',
      soundSeconds: 180,
      replySeconds: 10,
      sirens: [
        { address: 1, name: 'Manta, El Murciélago', position: [-80.731, -0.941] },
        { address: 2, name: 'Bahía, malecón', position: [-80.423, -0.598] },
        { address: 3, name: 'Pedernales, playa', position: [-80.058, 0.073] },
        { address: 4, name: 'Esmeraldas, Las Palmas', position: [-79.655, 0.988] },
        { address: 5, name: 'Salinas, Chipipe', position: [-80.982, -2.2] },
        { address: 6, name: 'Playas, malecón', position: [-80.3935, -2.6368] },
      ],
    }),
    feed: { slug: 'ensayo', publicUrl: '', page: false, geojson: false, listen: NO_LISTENER },
  }
}

export function rehearsalOutputs(settings: SimulatedSettings): OutputFields[] {
  return (Object.keys(NAMES) as (keyof SimulatedSettings)[]).map((channel) => ({
    channel,
    name: NAMES[channel],
    mode: 'rehearsal',
    enabled: true,
    settings: settings[channel],
  }))
}

export function rehearsalMail({ host, port }: { host: string; port: number }): OutputFields {
  const settings: MailSettings = {
    ...{ host, port, security: 'none', userName: '', password: '', from: 'alertas@coe.example' },
    recipients: [{ address: 'sala@municipio.example' }, { address: 'noticias@radio.example' }],
  }
  return { channel: 'mail', name: 'Correo simulado', mode: 'rehearsal', enabled: true, settings }
}

import type { Position } from '../../protocols/cap/model.ts'
import { SECOND } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import { systemClock, until } from '../platform/clock.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import type { Handsets } from '../simulators/tetra-handsets.ts'

/** All invented. The first six also get the demo's alerts. */
const UNITS: [ssi: number, name: string, mailbox: string, areaId: string, position: Position | null][] = [
  [101, 'Bomberos Manta', 'bomberos.manta', 'EC-1308', [-80.716, -0.958]],
  [102, 'Capitanía de Manta', 'capitania', 'EC-1308', [-80.728, -0.944]],
  [103, 'Policía Portoviejo', '', 'EC-1301', [-80.454, -1.055]],
  [104, 'Cruz Roja Bahía', 'cruzroja.bahia', 'EC-1314', [-80.424, -0.604]],
  [105, 'Bomberos Salinas', '', 'EC-2403', [-80.955, -2.215]],
  [106, 'Guardavidas Playas', '', 'EC-0921', null],
  [107, 'Ambulancia Manta 2', '', 'EC-1308', [-80.69, -0.975]],
]
const PATROL = 107
export const KEYS = { available: 0x8003, finished: 0x8004, enRoute: 0x8005, onScene: 0x8006, emergency: 0 }
const OWNER = { actor: FOLDER_OWNER }

export function furnishFleet({ gateway: { fleet } }: Services): void {
  if (fleet.radios.all().length > 0) return
  const ids = UNITS.map(([ssi, name, mailbox, areaId]) =>
    fleet.saveRadio(undefined, { ssi, name, mailbox, areaId, enabled: true }, [], OWNER),
  )
  const some = (...ssis: number[]): string[] => ids.filter((_, index) => ssis.includes(101 + index))
  const list = { mailbox: '', ssi: null, postIds: [], enabled: true }
  const chiefs = fleet.saveList(
    undefined,
    { ...list, kind: 'post', name: 'Jefe de bomberos', radioIds: some(101, 105) },
    OWNER,
  )
  const coast = { name: 'Costa', mailbox: 'costa', radioIds: some(102, 104, 106), postIds: [chiefs] }
  fleet.saveList(undefined, { ...list, kind: 'list', ...coast }, OWNER)
  fleet.saveList(
    undefined,
    { ...list, kind: 'talk-group', name: 'Grupo Manta', ssi: 900, radioIds: some(101, 102, 107) },
    OWNER,
  )
}

/** The people behind the handsets: they read, answer questions, and go where they are sent. Returns a function that stops them. */
export function playField(handsets: Handsets): () => void {
  const timers = new Set<() => void>()
  const later = (seconds: number, act: () => void): void => {
    const cancel = systemClock.after(seconds * SECOND, () => {
      timers.delete(cancel)
      act()
    })
    timers.add(cancel)
  }
  const move = (ssi: number, position: Position): void => {
    handsets.positions.set(ssi, position)
    handsets.reportPosition(ssi)
  }

  handsets.onText = ({ to, text }) => {
    if (!UNITS.some(([ssi]) => ssi === to)) return
    later(1, () => handsets.read(to))
    if (/\bSOS\b/.test(text)) later(2, () => handsets.pressStatus(to, KEYS.emergency))
    if (text.includes('Responda 1=')) later(to % 4, () => handsets.write(to, to === 104 ? '3, falta combustible' : '1'))
    else if (text.includes('¿Cuánt')) later(to % 4, () => handsets.write(to, String(to - 89)))
    if (!/ \| SIM-/.test(text)) return
    const [, lat, lon] = /(-?\d+\.\d{5}),(-?\d+\.\d{5})/.exec(text) ?? []
    later(3, () => handsets.pressStatus(to, KEYS.enRoute))
    later(14, () => lat && move(to, [Number(lon), Number(lat)]))
    later(15, () => handsets.pressStatus(to, KEYS.onScene))
    later(22, () => handsets.write(to, 'Zona asegurada, sin heridos.'))
    later(35, () => handsets.pressStatus(to, KEYS.finished))
  }

  for (const [ssi, , , , position] of UNITS) if (position) handsets.positions.set(ssi, position)
  let step = 0
  const patrol = (): void => {
    const angle = step++ / 4
    move(PATROL, [-80.705 + 0.018 * Math.cos(angle), -0.972 + 0.008 * Math.sin(angle)])
  }
  const reportAll = (): void => UNITS.forEach(([ssi]) => handsets.reportPosition(ssi))
  for (let count = 0; count < 10; count++) patrol()
  reportAll()
  timers.add(systemClock.every(30 * SECOND, patrol)).add(systemClock.every(120 * SECOND, reportAll))
  return () => {
    handsets.onText = undefined
    for (const cancel of timers) cancel()
  }
}

/** Something to read on opening the Radio screen. */
export async function playTraffic({ gateway }: Services, handsets: Handsets, author: string): Promise<void> {
  const coast = gateway.fleet.lists.all().find(({ name }) => name === 'Costa')
  handsets.pressStatus(101, KEYS.available)
  handsets.write(101, 'Marea alta en el malecón, el agua ya pasa el muro.')
  await until(() => gateway.traffic.messages('WHERE unread').length > 0, SECOND)
  gateway.send({ to: { ssi: 101 }, text: 'Recibido. Cierren el paso a peatones.', exercise: true, author })
  const { text, choices } = gateway.fleet.templates.get('roll-call')
  if (coast) gateway.send({ to: { listId: coast.id }, text, choices, exercise: true, author })
}

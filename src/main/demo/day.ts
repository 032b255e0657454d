import type { DraftArea, DraftInfo } from '../../shared/alerts/content.ts'
import { emptyArea } from '../../shared/alerts/content.ts'
import { HOUR, MINUTE, SECOND } from '../../shared/time.ts'
import type { Services } from '../api/services.ts'
import type { AlertMessage } from '../features/alerts/index.ts'
import { submitAndApprove, untilConfirmed, type Crew } from './crew.ts'

export const DAY_BEGINS_AGO = 7 * HOUR
const INVENTED = 'Datos inventados para la demostración.'

/** An invented day of the rainy season, played through the real approval and drivers with the clock set back. */
export async function playDay(services: Services, crew: Crew, clock: { shift: number }): Promise<void> {
  const { drafts, messages, approvals } = services

  function edit(draft: AlertMessage, texts: Partial<DraftInfo>, area?: Partial<DraftArea>): AlertMessage {
    const content = messages.content(draft.id)
    const infos = content.infos.map((info) => ({
      ...info,
      ...texts,
      ...(area && { areas: [{ ...emptyArea(), ...area }] }),
    }))
    drafts.save(crew.writer, draft.id, draft.revision, { ...content, note: INVENTED, infos })
    return messages.get(draft.id)
  }

  async function issue(ago: number, write: () => AlertMessage): Promise<string> {
    clock.shift = -ago
    const draft = write()
    submitAndApprove(services, crew, draft)
    await untilConfirmed(services, draft.id, 10 * SECOND)
    return draft.alertId
  }

  const template = (id: string): AlertMessage => drafts.fromTemplate(crew.writer, id)
  const flood = await issue(DAY_BEGINS_AGO, () =>
    edit(
      template('flood'),
      { headline: 'Crecida del río Chone: salga de las zonas bajas' },
      { description: 'Chone y riberas', circles: [{ centre: [-80.094, -0.698], radiusKm: 14 }] },
    ),
  )
  await issue(4 * HOUR + 35 * MINUTE, () =>
    edit(
      template('high-surf'),
      {},
      {
        description: 'Costa de Santa Elena y sur de Manabí',
        polygons: [
          [
            [-80.65, -0.85],
            [-81.05, -0.95],
            [-80.98, -1.6],
            [-80.92, -2.0],
            [-81.15, -2.2],
            [-80.45, -2.78],
            [-80.3, -2.58],
            [-80.72, -2.2],
            [-80.62, -1.85],
            [-80.68, -1.3],
            [-80.65, -0.85],
          ],
        ],
      },
    ),
  )
  await issue(2 * HOUR + 10 * MINUTE, () => drafts.followUp(crew.writer, flood, 'all-clear'))
  await issue(52 * MINUTE, () => edit(template('heavy-rain'), {}, { areaIds: ['EC-E'] }))

  clock.shift = -4 * MINUTE
  const pending = edit(
    template('landslide'),
    {},
    { description: 'Cerros de Bahía de Caráquez', circles: [{ centre: [-80.425, -0.62], radiusKm: 5 }] },
  )
  approvals.submit(crew.writer, pending.id, pending.revision)
}

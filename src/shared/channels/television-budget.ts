import { budgetOf, servicesOf } from '../../protocols/isdb/multiplex.ts'
import type { Message } from '../messages/index.ts'
import { multiplexOf, type TelevisionSettings } from './television.ts'

/** The arithmetic of each service's layer, in words. */
export function layerSums(settings: TelevisionSettings): { fits: boolean; sum: Message }[] {
  const multiplex = multiplexOf(settings)
  return servicesOf(multiplex).map((service) => {
    const budget = budgetOf(multiplex, service)
    const fits = budget.needed <= budget.capacity
    const segments = service.isOneSeg ? 1 : settings.profile === 'both' ? 12 : 13
    const coding = `${segments} × ${service.modulation.toUpperCase()} ${service.codeRate}, ${settings.guard}`
    const params = { ...budget, coding, service: service.isOneSeg ? 'One-seg' : 'Full-seg' }
    return { fits, sum: { code: fits ? 'tv.fits' : 'tv.overBudget', params } }
  })
}

import { damageTypeName, type Figure } from '../../../shared/damage/records.ts'
import type { Standing } from '../../../shared/damage/tally.ts'
import { api, useLive, type Answers } from '../../app/api.ts'
import { useLanguage, useT } from '../../app/i18n.ts'
import { useFigures } from '../../ui/numbers.tsx'

export type Damage = Answers['damage']['ofIncident'][number]
export type DamageType = Answers['damage']['types'][number]

export function useDamageTypes(): DamageType[] {
  return useLive(['catalogues'], ['damage-types'], () => api.damage.types.query()).data ?? []
}

export function useDamageName(): (id: string) => string {
  const types = useDamageTypes()
  const language = useLanguage()
  return (id) =>
    damageTypeName(
      language,
      types.find((each) => each.id === id),
    )
}

export function useDamage(incidentId: string): Damage[] | undefined {
  return useLive(['damage', 'incidents', 'accounts'], ['damage', incidentId], () =>
    api.damage.ofIncident.query({ incidentId }),
  ).data
}

/** Writes one assessment's figure, or a total. */
export function useFigureText(): (figure: Figure | Pick<Standing, 'counted' | 'pending'>) => string {
  const t = useT()
  const write = useFigures()
  return (figure) => {
    const { counted, pending } =
      figure !== null && typeof figure === 'object'
        ? figure
        : { counted: figure === 'uncounted' ? null : figure, pending: figure === 'uncounted' }
    return pending ? write({ atLeast: counted }) : counted === null ? t('figure.unreported') : write(counted)
  }
}

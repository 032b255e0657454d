import { api, useLive, type Answers } from '../../app/api.ts'

export type Contact = Answers['directory']['contacts'][number]
export type Institution = Answers['directory']['institutions'][number]

const byName = (a: { name: string }, b: { name: string }): number => a.name.localeCompare(b.name, 'es')

export function useContacts(): Contact[] {
  return (
    useLive(['directory', 'accounts'], ['contacts'], async () => (await api.directory.contacts.query()).sort(byName))
      .data ?? []
  )
}

export function useInstitutions(): Institution[] {
  return (
    useLive(['directory'], ['institutions'], async () => (await api.directory.institutions.query()).sort(byName))
      .data ?? []
  )
}

/** Those in use, and any that the record being edited already names. */
export function institutionOptions(
  institutions: Institution[],
  chosen: (string | null)[],
): { value: string; label: string }[] {
  return institutions
    .filter(({ id, enabled }) => enabled || chosen.includes(id))
    .map(({ id, name }) => ({ value: id, label: name }))
}

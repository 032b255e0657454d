import type { Account } from '../../../shared/accounts.ts'
import type { ContactFields, InstitutionFields } from '../../../shared/directory.ts'
import type { Seen } from '../../../shared/fields.ts'
import type { Author } from '../../platform/journal/entry.ts'
import type { Family } from '../../platform/journal/sharing.ts'
import type { Platform } from '../../platform/platform.ts'
import { Register, type Registered } from '../../platform/register.ts'
import type { Store } from '../../platform/store/store.ts'
import { assertNameFree } from '../../platform/unique-name.ts'
import { placeOfArea, type Areas } from '../areas/index.ts'

export interface ContactChange {
  id: string
  fields: ContactFields
  /** One that the file names and the directory lacks. */
  institution?: { id: string; fields: InstitutionFields }
}

export function directoryRegisters(store: Store): {
  institutions: Register<InstitutionFields>
  contacts: Register<ContactFields>
} {
  return {
    institutions: new Register(store, { table: 'institutions', entryType: 'institution.saved', topic: 'directory' }),
    contacts: new Register(store, { table: 'contacts', entryType: 'contact.saved', topic: 'directory' }),
  }
}

export class Directory {
  readonly institutions: Register<InstitutionFields>
  readonly #contacts: Register<ContactFields>
  readonly #platform: Platform
  readonly #areas: Areas

  constructor(platform: Platform, areas: Areas) {
    const { institutions, contacts } = directoryRegisters(platform.store)
    this.institutions = institutions
    this.#contacts = contacts
    this.#platform = platform
    this.#areas = areas
  }

  sharing(): Family[] {
    return [this.institutions.family(), this.#contacts.family(placeOfArea(this.#areas))]
  }

  /** Those of one's own jurisdiction and of the levels above it, whom one may have to call. */
  contacts({ jurisdiction }: Account): Registered<ContactFields>[] {
    return this.#contacts.all().filter(({ areaId }) => this.#areas.related(areaId, jurisdiction))
  }

  saveContact(user: Account, seen: Seen, fields: ContactFields): string {
    if (seen) this.#areas.assertWithin(this.#contacts.get(seen.id).areaId, user.jurisdiction)
    this.#areas.assertWithin(fields.areaId, user.jurisdiction, 'areaId')
    if (fields.institutionId !== null) this.institutions.get(fields.institutionId, 'institutionId')
    return this.#contacts.save(this.#platform, seen, fields, { actor: user.id })
  }

  /** Every jurisdiction shares the institutions: any manager adds one, and a national one changes it. */
  saveInstitution(user: Account, seen: Seen, fields: InstitutionFields): string {
    if (seen) this.#areas.assertWithin(null, user.jurisdiction)
    assertNameFree(this.institutions.all(), seen, fields.name)
    return this.institutions.save(this.#platform, seen, fields, { actor: user.id })
  }

  apply({ id, fields, institution }: ContactChange, author: Author): void {
    if (institution) this.institutions.write(this.#platform, institution.id, institution.fields, author)
    this.#contacts.write(this.#platform, id, fields, author)
  }
}

import type { AccountFields } from '../../../shared/accounts.ts'
import { NO_PLACE, rule, type Family } from '../../platform/journal/sharing.ts'
import type { Store } from '../../platform/store/store.ts'
import type { Areas } from '../areas/index.ts'
import { accountSaved, type Accounts } from './accounts.ts'

/** Who people are and what they may do travels. Their passwords do not. */
export function accountSharing(store: Store, areas: Areas, accounts: Accounts): Family {
  const current = (id: string): AccountFields | undefined => {
    const account = accounts.byId(id)
    if (!account) return undefined
    const { id: _id, ...fields } = account
    return fields
  }
  return {
    name: 'account',
    topics: ['accounts'],
    rules: [
      rule({
        kind: accountSaved,
        current,
        lacks: ({ jurisdiction }) => areas.lacking(jurisdiction),
        places: (fields, id) =>
          [fields, current(id) ?? fields].map(({ jurisdiction }) =>
            jurisdiction === null ? NO_PLACE : areas.get(jurisdiction).path,
          ),
      }),
    ],
    forget(id) {
      // Its password and sessions refer to its row. With no user name it is as if it were not there.
      store.run("UPDATE accounts SET user_name = '', enabled = 0 WHERE id = ?", id)
    },
  }
}

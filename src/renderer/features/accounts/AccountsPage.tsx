import { Button, Checkbox, Group, Select, Switch, TextInput } from '@mantine/core'
import { IconPlus } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { GRANTS, may, ROLES, type Account, type AccountFields } from '../../../shared/accounts.ts'
import { api, useLive } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { DataList, type Column } from '../../ui/DataList.tsx'
import { FormDialog } from '../../ui/Dialog.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import { Page, Waiting } from '../../ui/Page.tsx'
import { Secret } from '../../ui/Secret.tsx'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useTerritoryName } from '../areas/queries.ts'

type Edited = AccountFields & { id?: string; revision?: number }

export function AccountsPage(): ReactNode {
  const t = useT()
  const { user } = useSession()
  const { data: accounts, error } = useLive(['accounts'], ['accounts'], () => api.accounts.list.query())
  const territoryName = useTerritoryName()
  const [edited, setEdited] = useState<Edited>()
  const blank: Edited = {
    name: '',
    userName: '',
    role: 'daily-records',
    grants: [],
    jurisdiction: user.jurisdiction,
    enabled: true,
  }
  const columns: Column<Account & { signsInHere: boolean; madeAt: string }>[] = [
    { title: t('common.name'), width: '2fr', value: ({ name }) => name },
    { title: t('accounts.userName'), width: '1.2fr', value: ({ userName }) => userName },
    ...(new Set(accounts?.map(({ madeAt }) => madeAt)).size > 1
      ? [{ title: t('nav.station'), width: '1.2fr', value: ({ madeAt }: { madeAt: string }) => madeAt }]
      : []),
    { title: t('accounts.role'), width: '1.4fr', value: ({ role }) => t(`role.${role}`) },
    {
      title: t('accounts.grants'),
      width: '2.2fr',
      value: ({ grants }) => grants.map((grant) => t(`grant.${grant}`)).join(', '),
    },
    {
      title: t('accounts.jurisdiction'),
      width: '1.2fr',
      value: ({ jurisdiction }) => territoryName(jurisdiction),
    },
    {
      title: t('common.state'),
      width: '150px',
      value: ({ enabled, signsInHere }) =>
        t(!enabled ? 'accounts.disabled' : signsInHere ? 'accounts.enabled' : 'network.noPassword'),
    },
  ]
  const addButton = (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setEdited(blank)}>
      {t('accounts.new')}
    </Button>
  )
  return (
    <Page title={t('nav.accounts')} help="accounts" actions={addButton}>
      {accounts?.filter((account) => account.signsInHere && may(account, 'alerts.handle')).length === 1 && (
        <Notice tone="warn">{t('accounts.needSecond')}</Notice>
      )}
      {accounts ? (
        <DataList
          name={t('nav.accounts')}
          rows={accounts}
          keyOf={({ id }) => id}
          columns={columns}
          empty={t('accounts.empty')}
          onOpen={setEdited}
        />
      ) : (
        <Waiting error={error} />
      )}
      {edited && <AccountDialog account={edited} onClose={() => setEdited(undefined)} />}
    </Page>
  )
}

function AccountDialog({ account, onClose }: { account: Edited; onClose: () => void }): ReactNode {
  const t = useT()
  const submission = useSubmission({ ...account, password: '' }, ({ password, ...fields }) =>
    api.accounts.save.mutate({ ...fields, ...((password !== '' || !account.id) && { password }) }).then(onClose),
  )
  const { form } = submission
  return (
    <FormDialog
      title={account.id ? account.name : t('accounts.new')}
      act={t('common.save')}
      submission={submission}
      onClose={onClose}
      size="lg"
    >
      <Group grow align="flex-start">
        <TextInput label={t('accounts.fullName')} data-autofocus {...form.getInputProps('name')} />
        <TextInput label={t('accounts.userName')} autoComplete="off" {...form.getInputProps('userName')} />
      </Group>
      <Secret
        label={t('accounts.password')}
        description={account.id && t('accounts.keepPassword')}
        {...form.getInputProps('password')}
      />
      <Group grow align="flex-start">
        <Select
          label={t('accounts.role')}
          data={optionsOf(ROLES, (role) => t(`role.${role}`))}
          {...form.getInputProps('role')}
        />
        <AreaSelect
          label={t('accounts.jurisdiction')}
          noneLabel={t('accounts.national')}
          {...form.getInputProps('jurisdiction')}
        />
      </Group>
      <Checkbox.Group label={t('accounts.grants')} {...form.getInputProps('grants')}>
        <Group mt={6}>
          {GRANTS.map((grant) => (
            <Checkbox key={grant} value={grant} label={t(`grant.${grant}`)} />
          ))}
        </Group>
      </Checkbox.Group>
      <Switch label={t('accounts.enabled')} {...form.getInputProps('enabled', { type: 'checkbox' })} />
    </FormDialog>
  )
}

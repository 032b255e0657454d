import { Button, Menu, useMantineColorScheme } from '@mantine/core'
import {
  IconChevronDown,
  IconContrast,
  IconDeviceTv,
  IconKey,
  IconLanguage,
  IconLock,
  IconLogout,
} from '@tabler/icons-react'

import { useState, type ReactNode } from 'react'
import { PasswordDialog } from '../features/accounts/PasswordDialog.tsx'

import { useSignOut } from '../features/accounts/LockScreen.tsx'
import { useAction } from '../ui/action.ts'
import { api } from './api.ts'
import { openWallDisplay } from './desktop.ts'
import { setLanguage, useLanguage, useT } from './i18n.ts'
import { useSession } from './session.ts'

export function UserMenu(): ReactNode {
  const t = useT()
  const language = useLanguage()
  const { user, station } = useSession()
  const { colorScheme, toggleColorScheme } = useMantineColorScheme()
  const [changingPassword, setChangingPassword] = useState(false)
  const signOut = useSignOut()
  const lock = useAction(() => api.accounts.lock.mutate())
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            variant="default"
            size="compact-sm"
            h={28}
            flex="none"
            maw={190}
            rightSection={<IconChevronDown size={14} />}
          >
            {user.name}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item
            leftSection={<IconLanguage size={16} />}
            onClick={() => setLanguage(language === 'es' ? 'en' : 'es')}
          >
            {t('frame.otherLanguage')}
          </Menu.Item>
          <Menu.Item leftSection={<IconContrast size={16} />} onClick={toggleColorScheme}>
            {t(colorScheme === 'dark' ? 'frame.lightTheme' : 'frame.darkTheme')}
          </Menu.Item>
          <Menu.Item leftSection={<IconDeviceTv size={16} />} onClick={openWallDisplay}>
            {t('nav.wall')}
          </Menu.Item>
          {!station.demo && (
            <Menu.Item leftSection={<IconKey size={16} />} onClick={() => setChangingPassword(true)}>
              {t('accounts.changePassword')}
            </Menu.Item>
          )}
          <Menu.Item leftSection={<IconLock size={16} />} onClick={() => lock.run()}>
            {t('accounts.lock')}
          </Menu.Item>
          <Menu.Item leftSection={<IconLogout size={16} />} onClick={() => signOut()}>
            {t('accounts.signOut')}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {changingPassword && <PasswordDialog onClose={() => setChangingPassword(false)} />}
    </>
  )
}

import type { Command } from 'commander'
import { randomBytes } from 'node:crypto'
import { hashPassword } from '../features/accounts/index.ts'
import { notice, printResult, withExample, type GlobalOptions } from './output.ts'
import { withStoppedStation } from './stopped-station.ts'

export function addResetPassword(program: Command): void {
  const command = withExample(program.command('reset-password <user>'), 'atalaya reset-password admin')
    .description(
      'give an account a new, random password, for when no administrator can sign in; the station must be stopped',
    )
    .option('--json', 'print {user, password}')
    .action(async (user: string) => {
      const options = command.optsWithGlobals<GlobalOptions>()
      const password = randomBytes(9).toString('base64url')
      await withStoppedStation(options, async ({ accounts }) => {
        if (accounts.isEmpty()) throw new Error('this station has no accounts yet: open the console to make the first')
        const account = accounts.byUserName(user)
        if (!account)
          throw new Error(
            `there is no account "${user}"; there are: ${accounts
              .all()
              .map(({ userName }) => userName)
              .join(', ')}`,
          )
        accounts.recover(account, await hashPassword(password))
        if (!account.enabled) notice(`${user} was disabled, and is now enabled.`)
      })
      printResult(options, { user, password }, [`The password of ${user} is now: ${password}`])
    })
}

import { app, dialog, ipcMain, session, type IpcMainEvent } from 'electron'
import { parseArgs } from 'node:util'
import { DESKTOP_CHANNEL } from '../../shared/desktop.ts'
import { inLanguage, Refusal } from '../../shared/messages/index.ts'
import { launch, type Launched } from '../launch.ts'
import { dataFolder } from '../platform/paths.ts'
import { Attendant } from './attendant.ts'
import { LoginItem } from './login-item.ts'
import { Menus } from './menus.ts'
import { relaunchOnFatalError } from './relaunch.ts'
import { Voice } from './voice.ts'
import { Windows } from './windows.ts'

/** The desktop host: the station in this process, and windows that only look at it. */
export async function runDesktop(argv: string[]): Promise<void> {
  if (!app.requestSingleInstanceLock()) {
    app.quit()
    return
  }
  // Windows shows no notification from an app that has no id.
  app.setAppUserModelId('org.atalaya.console')
  await app.whenReady()

  const voice = new Voice()
  const options = readArguments(argv)
  const folder = dataFolder(options.data)
  relaunchOnFatalError(argv, folder, voice)
  const windows = new Windows()
  const attendant = new Attendant(voice, windows)
  let launched: Launched
  try {
    launched = await launch({
      ...options,
      anyPortIfTaken: true,
      onStarted(station) {
        windows.trust(station.url)
        station.watch((attention) => attendant.attend(station.url, attention))
      },
    })
  } catch (error) {
    dialog.showErrorBox(
      voice.say('cannotStart'),
      error instanceof Refusal ? inLanguage(error.reason, voice.language) : String(error),
    )
    app.exit(2)
    return
  }

  // The console needs no camera, location or anything else that a page can ask for.
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  session.defaultSession.setPermissionCheckHandler(() => false)
  const menus = new Menus(voice, new LoginItem(folder), {
    show: () => windows.showConsole(),
    wall: () => windows.showWall(),
    quit: () => void confirmQuit(voice),
  })
  const fromConsole = (event: IpcMainEvent): boolean => windows.isTrusted(event.senderFrame?.url ?? '')
  ipcMain.on(DESKTOP_CHANNEL.openWallDisplay, (event) => fromConsole(event) && windows.showWall())
  ipcMain.on(
    DESKTOP_CHANNEL.setLanguage,
    (event, language) => fromConsole(event) && voice.choose(language) && menus.rebuild(),
  )

  app.on('second-instance', () => windows.showConsole())
  app.on('activate', () => windows.showConsole())
  // Listening is what keeps Electron from quitting, and the radios running, when the last window goes.
  app.on('window-all-closed', () => undefined)
  app.once('before-quit', (event) => {
    event.preventDefault()
    void launched.stop().finally(() => app.exit(0))
  })
  windows.openConsole(launched.url)
}

function readArguments(argv: string[]): { data: string | undefined; demo: boolean } {
  // Not strict: Chromium's own switches are in the same list.
  const { values } = parseArgs({
    args: argv,
    strict: false,
    options: { data: { type: 'string' }, demo: { type: 'boolean' } },
  })
  return { data: typeof values.data === 'string' ? values.data : undefined, demo: values.demo === true }
}

async function confirmQuit(voice: Voice): Promise<void> {
  const buttons = [voice.say('keepRunning'), voice.say('quit')]
  const { response } = await dialog.showMessageBox({
    type: 'warning',
    message: voice.say('quitWarning'),
    buttons,
    defaultId: 0,
    cancelId: 0,
  })
  if (response === 1) app.quit()
}

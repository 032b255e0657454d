import { app, dialog, ipcMain, session, type IpcMainEvent } from 'electron'
import { DESKTOP_CHANNEL } from '../../shared/desktop.ts'
import { inLanguage, Refusal } from '../../shared/messages/index.ts'
import { launch, type LaunchOptions } from '../launch.ts'
import { dataFolder } from '../platform/paths.ts'
import { chooseStation, type RemoteStation } from '../station-choice.ts'
import { Attendant } from './attendant.ts'
import { readFlags } from './flags.ts'
import { LoginItem } from './login-item.ts'
import { Menus } from './menus.ts'
import { relaunchOnFatalError } from './relaunch.ts'
import { Remote } from './remote.ts'
import { Voice } from './voice.ts'
import { Windows } from './windows.ts'

interface Host {
  /** Opens the console's window. */
  start(): void
  stop(): Promise<void>
}

/** The desktop host: the station in this process or another computer's, and windows that only look at it. */
export async function runDesktop(argv: string[]): Promise<void> {
  if (!app.requestSingleInstanceLock()) {
    app.quit()
    return
  }
  // Windows shows no notification from an app that has no id.
  app.setAppUserModelId('org.atalaya.console')
  await app.whenReady()

  const voice = new Voice()
  const flags = readFlags(argv)
  const folder = dataFolder(flags.data)
  relaunchOnFatalError(argv, folder, voice)
  const windows = new Windows()
  let remote: RemoteStation | undefined
  let host: Host
  try {
    remote = chooseStation(flags, folder)
    host = remote
      ? new Remote(remote, { voice, windows, folder, onDeclined: () => app.quit() })
      : await hostStation({ data: flags.data, demo: flags.demo }, voice, windows)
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
    // A desk stops nothing by quitting.
    quit: () => (remote ? app.quit() : void confirmQuit(voice)),
    remote: remote && { origin: remote.origin, leave: () => relaunchOnOwnStation(folder) },
  })
  const fromConsole = (event: IpcMainEvent): boolean => windows.isTrusted(event.senderFrame?.url ?? '')
  ipcMain.on(DESKTOP_CHANNEL.openWallDisplay, (event) => fromConsole(event) && windows.showWall())
  ipcMain.on(
    DESKTOP_CHANNEL.setLanguage,
    (event, language) => fromConsole(event) && voice.choose(language) && menus.rebuild(),
  )

  app.on('second-instance', (_event, words) => {
    windows.showConsole()
    const asksForAnother = words.some(
      (word) => /^--(station|fingerprint|own-station)/.test(word) && !argv.includes(word),
    )
    if (asksForAnother) void dialog.showMessageBox({ type: 'info', message: voice.say('alreadyOpen') })
  })
  app.on('activate', () => windows.showConsole())
  // Listening is what keeps Electron from quitting, and the radios running, when the last window goes.
  app.on('window-all-closed', () => undefined)
  app.once('before-quit', (event) => {
    event.preventDefault()
    void host.stop().finally(() => app.exit(0))
  })
  host.start()
}

async function hostStation(flags: LaunchOptions, voice: Voice, windows: Windows): Promise<Host> {
  const attendant = new Attendant(voice, windows)
  const launched = await launch({
    ...flags,
    anyPortIfTaken: true,
    onStarted(station) {
      windows.trust(station.url)
      station.watch((attention) => attendant.attend(station.url, attention))
    },
  })
  return { start: () => windows.openConsole(launched.url), stop: () => launched.stop() }
}

function relaunchOnOwnStation(folder: string): void {
  app.relaunch({ args: [...(app.isPackaged ? [] : [app.getAppPath()]), `--data=${folder}`, '--own-station'] })
  app.quit()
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

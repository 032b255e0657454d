import { app, dialog } from 'electron'
import { z } from 'zod'
import { inLanguage, Refusal } from '../../shared/messages/index.ts'
import { launch, type LaunchOptions } from '../launch.ts'
import { dataFolder } from '../platform/paths.ts'
import { chooseStation, type RemoteStation } from '../station-choice.ts'
import { Attendant } from './attendant.ts'
import { answerBridge } from './bridge.ts'
import { showCheckUp } from './check-up.ts'
import { readFlags } from './flags.ts'
import { LoginItem } from './login-item.ts'
import { Menus } from './menus.ts'
import { OpenedFiles } from './opened-files.ts'
import { adaptToPackage } from './package-kind.ts'
import { denyPermissions } from './permissions.ts'
import { relaunch, relaunchOnFatalError } from './relaunch.ts'
import { Remote } from './remote.ts'
import { Voice } from './voice.ts'
import { Windows } from './windows.ts'

interface Host {
  /** Opens the console's window. */
  start(): void
  stop(): Promise<void>
}

/** What a second instance tells the first. Its own `argv` comes reordered, and relative to another folder. */
const handOverSchema = z.object({ files: z.array(z.string()) })

/** The desktop host: the station in this process or another computer's, and windows that only look at it. */
export async function runDesktop(argv: string[]): Promise<void> {
  adaptToPackage()
  const flags = readFlags(argv)
  if (!app.requestSingleInstanceLock({ files: flags.files })) {
    app.quit()
    return
  }
  // Windows shows no notification from an app that has no id.
  app.setAppUserModelId('org.atalaya.console')
  const voice = new Voice()
  const windows = new Windows()
  const files = new OpenedFiles(voice, app.whenReady())
  files.add(flags.files)
  // Before anything is awaited: macOS sends its file before the app is ready, and a station takes time to start.
  app.on('open-file', (event, path) => {
    event.preventDefault()
    files.add([path])
    windows.showConsole()
  })
  app.on('second-instance', (_event, words, _folder, handOver) => {
    files.add(handOverSchema.safeParse(handOver).data?.files ?? [])
    windows.showConsole()
    const asksForAnother = words.some(
      (word) => /^--(station|fingerprint|own-station)/.test(word) && !argv.includes(word),
    )
    if (asksForAnother) void dialog.showMessageBox({ type: 'info', message: voice.say('alreadyOpen') })
  })
  await app.whenReady()

  const folder = dataFolder(flags.data)
  relaunchOnFatalError(flags.again, folder, voice)
  denyPermissions()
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

  const menus = new Menus(voice, new LoginItem(folder), {
    show: () => windows.showConsole(),
    wall: () => windows.showWall(),
    checkUp: () => void showCheckUp(folder, voice),
    // A desk stops nothing by quitting.
    quit: () => (remote ? app.quit() : void confirmQuit(voice)),
    remote: remote && { origin: remote.origin, leave: () => relaunchOnOwnStation(folder) },
  })
  answerBridge(windows, voice, menus, files)

  app.on('activate', () => windows.showConsole())
  // Listening is what keeps Electron from quitting, and the radios running, when the last window goes.
  app.on('window-all-closed', () => undefined)
  const stop = (): void => void host.stop().finally(() => app.exit(0))
  app.once('before-quit', (event) => {
    event.preventDefault()
    stop()
  })
  windows.onSessionEnd = stop
  host.start()
}

async function hostStation(flags: LaunchOptions, voice: Voice, windows: Windows): Promise<Host> {
  const attendant = new Attendant(voice, windows)
  const launched = await launch({
    ...flags,
    anyPortIfTaken: true,
    onStarted(station) {
      windows.trust(station.url)
      windows.drillUrl = () => station.services.drills.host?.running()?.url
      station.watch((attention) => attendant.attend(station.url, attention))
    },
  })
  return { start: () => windows.openConsole(launched.url), stop: () => launched.stop() }
}

function relaunchOnOwnStation(folder: string): void {
  relaunch([...(app.isPackaged ? [] : [app.getAppPath()]), `--data=${folder}`, '--own-station'])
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

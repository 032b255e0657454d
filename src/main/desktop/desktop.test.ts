import { EventEmitter } from 'node:events'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { present, scratchFile, scratchFolder } from '../../../tests/support/files.ts'
import { switchLanOn } from '../../../tests/support/lan.ts'
import { runningStation } from '../../../tests/support/station.ts'
import type { Alarm } from '../../shared/alarms.ts'
import { MAX_CAP_BYTES } from '../../shared/alerts/content.ts'
import { DESKTOP_CHANNEL, type DesktopBridge, type OpenedFile } from '../../shared/desktop.ts'
import { Refusal } from '../../shared/messages/index.ts'
import type { LaunchOptions } from '../launch.ts'
import { Drills } from '../features/drills/index.ts'
import type { Attention, Station } from '../station.ts'

// Electron's binary is not needed: these stand-ins record what the shell asks of it.

const STATION = 'http://127.0.0.1:8470'

type Verify = (request: { hostname: string; certificate: { data: string } }, answer: (code: number) => void) => void

function fakeElectron() {
  const appData = scratchFolder()
  const windows: FakeWindow[] = []
  const notifications: { title: string; body: string }[] = []
  const trayMenus: { label: string; click: () => void }[][] = []
  const toPage = new EventEmitter()
  class FakeWindow extends EventEmitter {
    url = ''
    visible = true
    options
    flashFrame = vi.fn()
    webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: vi.fn<(handler: () => unknown) => void>(),
      getURL: () => this.url,
      send: (channel: string, value: unknown) => toPage.emit(channel, {}, value),
    })
    constructor(options: { webPreferences: object }) {
      super()
      this.options = options
      windows.push(this)
    }
    loadURL = vi.fn((url: string) => Promise.resolve(void (this.url = url)))
    show = () => (this.visible = true)
    close = vi.fn(() => this.emit('closed'))
    hide = () => (this.visible = false)
    isMinimized = () => false
    isFocused = () => this.visible
    getBounds = () => ({})
  }
  return {
    windows,
    notifications,
    trayMenus,
    BrowserWindow: FakeWindow,
    app: Object.assign(new EventEmitter(), {
      requestSingleInstanceLock: vi.fn<(handOver: unknown) => boolean>(() => true),
      releaseSingleInstanceLock: vi.fn(),
      setAppUserModelId: vi.fn(),
      whenReady: () => Promise.resolve(),
      quit: vi.fn(),
      exit: vi.fn(),
      relaunch: vi.fn(),
      isPackaged: true,
      getPath: () => appData,
      getAppPath: () => '.',
      getLoginItemSettings: () => ({ openAtLogin: false }),
    }),
    ipcMain: new EventEmitter(),
    ipcRenderer: Object.assign(toPage, { send: (channel: string, value: unknown) => sendFrom(0, channel, value) }),
    contextBridge: { exposeInMainWorld: vi.fn<(name: string, bridge: DesktopBridge) => void>() },
    dialog: {
      showErrorBox: vi.fn(),
      showMessageBox: vi.fn<(box: object) => Promise<{ response: number }>>(() => Promise.resolve({ response: 0 })),
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler: vi.fn<(handler: (...words: unknown[]) => void) => void>(),
        setPermissionCheckHandler: vi.fn<(handler: () => boolean) => void>(),
        setDevicePermissionHandler: vi.fn<(handler: () => boolean) => void>(),
        setCertificateVerifyProc: vi.fn<(verify: Verify) => void>(),
      },
    },
    screen: {
      getDisplayMatching: () => ({ id: 1 }),
      getAllDisplays: () => [{ id: 1 }, { id: 2, bounds: { x: 1366, y: 0 } }],
    },
    powerSaveBlocker: { start: vi.fn(() => 0), stop: vi.fn() },
    nativeImage: { createFromPath: () => ({ resize: () => ({}) }) },
    Menu: { buildFromTemplate: (items: unknown) => items, setApplicationMenu: vi.fn() },
    Tray: class extends EventEmitter {
      setToolTip = vi.fn()
      setContextMenu = (items: (typeof trayMenus)[number]) => trayMenus.push(items)
    },
    Notification: class extends EventEmitter {
      static isSupported = () => true
      show
      constructor(options: (typeof notifications)[number]) {
        super()
        this.show = () => notifications.push(options)
      }
    },
  }
}

let electron: ReturnType<typeof fakeElectron>
let tell: (attention: Attention) => void
/** Stands for the process, whose own fatal errors are the test runner's. */
const fatal = new EventEmitter()
const stop = vi.fn(() => Promise.resolve())
const launch = vi.fn((options: LaunchOptions) => {
  options.onStarted?.({
    url: STATION,
    services: { drills: new Drills() },
    watch: (listener) => (tell = listener),
  } as Station)
  return Promise.resolve({ url: STATION, stop })
})

beforeEach(() => {
  vi.resetModules()
  vi.clearAllMocks()
  vi.unstubAllEnvs()
  electron = fakeElectron()
  vi.doMock('electron', () => electron)
  vi.doMock('../launch.ts', () => ({ launch }))
  vi.doMock('node:timers/promises', () => ({ setTimeout: () => new Promise((resolve) => setTimeout(resolve, 10)) }))
  vi.stubEnv('ATALAYA_DATA', scratchFolder())
})

async function start(...args: string[]) {
  const { runDesktop } = await import('./desktop.ts')
  const on = vi.spyOn(process, 'on').mockImplementation((name, listener) => {
    fatal.on(name, listener)
    return process
  })
  const { app } = electron
  onTestFinished(() => {
    fatal.removeAllListeners()
    isPrevented(app, 'before-quit')
  })
  await runDesktop(['electron', ...(app.isPackaged ? [] : ['.']), ...args])
  on.mockRestore()
  return electron.windows[0]
}

/** As a new process, on the same data folder. */
function startAgain(...args: string[]) {
  isPrevented(electron.app, 'before-quit')
  vi.resetModules()
  electron = fakeElectron()
  vi.doMock('electron', () => electron)
  return start(...args)
}

function sendFrom(window: number, channel: string, value?: unknown, frame: object = {}) {
  const { webContents: sender, url } = present(electron.windows[window])
  electron.ipcMain.emit(channel, { sender, senderFrame: { url, parent: null, ...frame } }, value)
}

/** The real preload, in the console's window. */
async function loadBridge() {
  await import('../../preload/index.ts')
  const bridge = present(electron.contextBridge.exposeInMainWorld.mock.calls[0])[1]
  const offered = vi.fn<(file: OpenedFile | null) => void>()
  bridge.watchOpenedFile(offered)
  return {
    offered,
    /** Waits for a file, and deals with it. */
    take: async () => {
      const { id, name, base64 } = await vi.waitFor(() => present(offered.mock.lastCall?.[0]), 20_000)
      bridge.forgetOpenedFile(id)
      return `${name}: ${atob(base64)}`
    },
  }
}

function verdictOn(hostname: string, data: string) {
  const answer = vi.fn<(code: number) => void>()
  const verify = present(electron.session.defaultSession.setCertificateVerifyProc.mock.calls[0])[0]
  verify({ hostname, certificate: { data } }, answer)
  return answer.mock.calls[0]?.[0]
}

const shownIn = (window: number) => decodeURIComponent(electron.windows[window]?.url ?? '')
const shown = () => shownIn(0)

function isPrevented(emitter: EventEmitter, name: string, url?: string) {
  const event = { url, preventDefault: vi.fn() }
  emitter.emit(name, event)
  return event.preventDefault.mock.calls.length > 0
}

it('opens a sandboxed window that cannot leave the station', async () => {
  const { url, options, webContents } = present(await start('--no-sandbox', '--data=/somewhere', '--demo'))
  expect(launch.mock.calls[0]?.[0]).toMatchObject({ data: '/somewhere', demo: true })
  expect([url, options.webPreferences]).toMatchObject([
    STATION,
    { sandbox: true, contextIsolation: true, nodeIntegration: false },
  ])
  const elsewhere = [
    'https://otro.example',
    'http://127.0.0.1:8471',
    `${STATION}@otro.example`,
    'file:///',
    `blob:${STATION}/x`,
    '',
  ]
  for (const name of ['will-navigate', 'will-frame-navigate', 'will-redirect']) {
    expect([`${STATION}/#/alerts`, ...elsewhere].filter((target) => !isPrevented(webContents, name, target))).toEqual([
      `${STATION}/#/alerts`,
    ])
  }
  expect(webContents.setWindowOpenHandler.mock.calls[0]?.[0]()).toEqual({ action: 'deny' })
  expect(isPrevented(webContents, 'will-attach-webview')).toBe(true)
})

it('grants no permission, device or client certificate', async () => {
  await start()
  const { setPermissionRequestHandler, setPermissionCheckHandler, setDevicePermissionHandler } =
    electron.session.defaultSession
  const [answer, preventDefault] = [vi.fn(), vi.fn()]
  setPermissionRequestHandler.mock.lastCall?.[0]({}, 'media', answer)
  electron.app.emit('select-client-certificate', { preventDefault }, {}, STATION, [{}], answer)
  expect([answer.mock.calls, preventDefault.mock.calls.length]).toEqual([[[false], []], 1])
  expect([setPermissionCheckHandler, setDevicePermissionHandler].map(({ mock }) => mock.lastCall?.[0]())).toEqual([
    false,
    false,
  ])
})

it('starts no second station', async () => {
  electron.app.requestSingleInstanceLock.mockReturnValue(false)
  await start()
  expect([launch.mock.calls.length, electron.app.quit.mock.calls.length]).toEqual([0, 1])
})

it('keeps the station running when the window is closed, and stops it only on a confirmed quit', async () => {
  const window = present(await start())
  expect([isPrevented(window, 'close'), window.visible]).toEqual([true, false])
  electron.app.emit('second-instance', {}, [])
  expect(window.visible).toBe(true)

  const quit = present(electron.trayMenus[0]?.at(-1))
  quit.click()
  await new Promise(setImmediate)
  expect([electron.app.quit.mock.calls.length, stop.mock.calls.length]).toEqual([0, 0])
  electron.dialog.showMessageBox.mockResolvedValue({ response: 1 })
  quit.click()
  await expect.poll(() => electron.app.quit.mock.calls.length).toBe(1)
  expect(isPrevented(electron.app, 'before-quit')).toBe(true)
  await expect.poll(() => [stop.mock.calls.length, electron.app.exit.mock.calls]).toEqual([1, [[0]]])
})

it("notifies once for each new alarm, in the console's language", async () => {
  const window = present(await start())
  const alarm = (key: string, state = 'unacknowledged') =>
    ({ key, state, priority: 'high', message: { code: 'alarm.outputDown', params: { name: key } } }) as Alarm
  window.hide()
  tell({ onAir: false, alarms: [alarm('Sirenas')] })
  tell({ onAir: false, alarms: [alarm('Sirenas'), alarm('Otra', 'suppressed')] })
  sendFrom(0, DESKTOP_CHANNEL.setLanguage, 'en')
  tell({ onAir: false, alarms: [alarm('Sirenas'), alarm('TV')] })
  expect(electron.notifications.map(({ title }) => title)).toEqual(['Sirenas no responde', 'TV is not responding'])
  expect([window.flashFrame.mock.calls.length, electron.trayMenus.at(-1)?.[0]?.label]).toEqual([2, 'Open the console'])
})

it('keeps the display awake just while something is on air', async () => {
  await start()
  for (const onAir of [false, true, true, false, false]) tell({ onAir, alarms: [] })
  expect([electron.powerSaveBlocker.start.mock.calls, electron.powerSaveBlocker.stop.mock.calls]).toEqual([
    [['prevent-display-sleep']],
    [[0]],
  ])
})

it('opens one wall display, on the other monitor, and only for the console', async () => {
  await start()
  const ask = (url: string, parent: object | null = null) =>
    sendFrom(0, DESKTOP_CHANNEL.openWallDisplay, undefined, { url, parent })
  ask('https://otro.example')
  ask(STATION, {})
  electron.ipcMain.emit(DESKTOP_CHANNEL.openWallDisplay, { sender: {}, senderFrame: { url: STATION, parent: null } })
  expect(electron.windows).toHaveLength(1)
  ask(STATION)
  ask(STATION)
  expect(electron.windows.slice(1)).toMatchObject([
    { url: `${STATION}/#/wall`, options: { x: 1366, fullscreen: true, webPreferences: { sandbox: true } } },
  ])
})

it('takes files from its arguments, a second instance and macOS, and offers each to the console in turn', async () => {
  const [first, second, third] = [scratchFile('1 ñ.cap', 'a'), scratchFile('2 ñ.xml', 'b'), scratchFile('3.cap', 'c')]
  // The station is still starting when macOS sends its file.
  const started = present(launch.getMockImplementation())
  launch.mockImplementationOnce((options) => {
    electron.app.emit('open-file', { preventDefault: vi.fn() }, third)
    return started(options)
  })
  const args = ['--data', scratchFolder(), relative('.', first), '--lang=es', pathToFileURL(second).href, first]
  const window = present(await start(...args))
  const { take, offered } = await loadBridge()
  await expect.poll(() => offered.mock.lastCall?.[0]?.name).toBe('1 ñ.cap')
  rmSync(first)
  expect([await take(), await take(), await take()]).toEqual(['1 ñ.cap: a', '2 ñ.xml: b', '3.cap: c'])
  expect(offered.mock.lastCall).toEqual([null])

  const [handOver] = present(electron.app.requestSingleInstanceLock.mock.lastCall)
  expect(handOver).toEqual({ files: [first, second, first] })
  window.hide()
  electron.app.emit('second-instance', {}, [], '/', { files: [second] })
  expect([await take(), window.visible, electron.dialog.showMessageBox.mock.calls]).toEqual(['2 ñ.xml: b', true, []])
})

it('says which files it could not take, and gives a file to no other page', async () => {
  const bad = [
    join(scratchFolder(), 'nada.cap'),
    scratchFolder(),
    scratchFile('enorme.cap', Buffer.alloc(MAX_CAP_BYTES + 1)),
  ]
  const window = present(
    await start(...bad, ...Array.from({ length: 12 }, (_, index) => scratchFile(`${index}.cap`, 'a'))),
  )
  await expect
    .poll(() => JSON.stringify(electron.dialog.showMessageBox.mock.calls))
    .toMatch(/nada\.cap: El archivo no existe.*Es una carpeta.*enorme\.cap: .*5 MB.*10\.cap: Ya hay 10/)
  const { take, offered } = await loadBridge()
  sendFrom(0, DESKTOP_CHANNEL.openWallDisplay)
  sendFrom(1, DESKTOP_CHANNEL.forgetFile, offered.mock.lastCall?.[0]?.id)
  expect(await take()).toBe('0.cap: a')

  offered.mockClear()
  window.url = 'https://otro.example'
  sendFrom(0, DESKTOP_CHANNEL.askForFile, undefined, { url: STATION })
  expect(offered.mock.calls).toEqual([])
})

it('opens no drill while its station runs none', async () => {
  await start()
  for (const url of [STATION, 'http://127.0.0.1:5000', '', undefined]) sendFrom(0, DESKTOP_CHANNEL.openDrill, url)
  expect(electron.windows).toHaveLength(1)
})

it('opens the running drill, and nothing else, in one window that closes and has no bridge', async () => {
  const { Windows } = await import('./windows.ts')
  const DRILL = 'http://127.0.0.1:5000'
  const trust = vi.spyOn(Windows.prototype, 'trust')
  await start()
  const windows = trust.mock.contexts[0] as InstanceType<typeof Windows>
  await import('../../preload/index.ts')
  const bridge = present(electron.contextBridge.exposeInMainWorld.mock.lastCall)[1]

  windows.drillUrl = () => 'https://otro.example'
  bridge.openDrill('https://otro.example')
  windows.drillUrl = () => DRILL
  for (const url of [STATION, `${DRILL}1`, `${DRILL}@otro.example`, `blob:${DRILL}/x`, 'file:///', ''])
    bridge.openDrill(url)
  expect(electron.windows).toHaveLength(1)

  for (let time = 0; time < 2; time++) bridge.openDrill(`${DRILL}/#/tsunami`)
  const drill = present(electron.windows[1])
  expect([electron.windows.length, drill.loadURL.mock.calls]).toEqual([2, [[`${DRILL}/#/tsunami`]]])
  expect(drill.options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true })
  expect(drill.options.webPreferences).not.toHaveProperty('preload')
  const mayGo = (from: number, url: string) =>
    !isPrevented(present(electron.windows[from]).webContents, 'will-navigate', url)
  expect([mayGo(1, DRILL), mayGo(1, STATION), mayGo(0, DRILL), isPrevented(drill, 'close')]).toEqual([
    true,
    false,
    false,
    false,
  ])

  drill.close()
  bridge.openDrill(DRILL)
  windows.drillUrl = () => undefined
  expect(mayGo(2, DRILL)).toBe(false)
  electron.windows[2]?.webContents.emit('did-fail-load', {}, -102, '', DRILL, true)
  expect(electron.windows[2]?.close).toHaveBeenCalled()
})

it('stops the station when Windows shuts down', async () => {
  present(await start()).emit('session-end')
  await expect.poll(() => [stop.mock.calls.length, electron.app.exit.mock.calls]).toEqual([1, [[0]]])
})

it.skipIf(process.platform === 'win32')(
  'as a portable program, keeps to the folder beside it and relaunches itself',
  async () => {
    const stick = scratchFolder()
    const [program, record] = [join(stick, 'Atalaya'), join(stick, 'started')]
    writeFileSync(program, `#!/bin/sh\necho "$@" > "${record}"\n`, { mode: 0o755 })
    mkdirSync(join(stick, 'atalaya-data'))
    vi.stubEnv('PORTABLE_EXECUTABLE_DIR', stick)
    vi.stubEnv('PORTABLE_EXECUTABLE_FILE', program)
    const chdir = vi.spyOn(process, 'chdir').mockReturnValue()
    onTestFinished(() => chdir.mockRestore())
    await start('--demo')
    fatal.emit('uncaughtException', new Error('Roto'))
    await expect.poll(() => readFileSync(record, 'utf8')).toBe('--demo --relaunched=1\n')
    expect([chdir.mock.calls, existsSync(join(stick, 'atalaya-data', 'logs', 'fatal.log'))]).toEqual([[[stick]], true])
  },
)

it('checks the computer from its menu', async () => {
  for (const name of ['ATALAYA_FFMPEG', 'ATALAYA_PYTHON']) vi.stubEnv(name, 'none')
  await start()
  present(electron.trayMenus[0]?.find(({ label }) => label.startsWith('Revisar'))).click()
  await expect.poll(() => JSON.stringify(electron.dialog.showMessageBox.mock.calls)).toMatch(/SQLite 3.*Sin ffmpeg/)
})

it('says why the station could not start', async () => {
  const { Refusal: Reloaded } = (await import('../../shared/messages/index.ts')) as { Refusal: typeof Refusal }
  launch.mockRejectedValueOnce(new Reloaded('station.inUse', { path: 'datos' }))
  expect(await start()).toBeUndefined()
  expect(electron.dialog.showErrorBox).toHaveBeenCalledWith(
    'Atalaya no pudo arrancar',
    'Ya hay una estación en marcha en datos.',
  )
})

it('relaunches after a fatal error, and stops when it keeps failing at once', async () => {
  const data = `--data=${scratchFolder()}`
  electron.app.isPackaged = false
  await start(data, scratchFile('importada.cap', 'a'), '--relaunched=4')
  fatal.emit('uncaughtException', new Error('Roto'))
  expect([electron.app.relaunch.mock.calls, electron.app.exit.mock.calls]).toEqual([
    [[{ args: ['.', data, '--relaunched=5'] }]],
    [[1]],
  ])
  expect(readFileSync(join(data.slice(7), 'logs', 'fatal.log'), 'utf8')).toContain('Roto')

  fatal.removeAllListeners()
  await start(data, '--relaunched=5')
  fatal.emit('unhandledRejection', new Error('Roto'))
  expect([electron.app.relaunch.mock.calls.length, electron.dialog.showErrorBox.mock.calls.length]).toEqual([1, 1])
})

it.runIf(process.platform === 'linux')('starts at login on the same folder, whatever its name', async () => {
  await start('--data=/datos de $USER 100%')
  const file = join(electron.app.getPath(), 'autostart', 'atalaya.desktop')
  const toggle = () => present(electron.trayMenus.at(-1)?.find(({ label }) => label.startsWith('Arrancar'))).click()
  toggle()
  expect(readFileSync(file, 'utf8')).toContain(' "--data=/datos de \\\\$USER 100%%"\n')
  toggle()
  expect(existsSync(file)).toBe(false)
})

it('is a desk of another station, accepts its pinned certificate only, and says when it is gone or differs', async () => {
  const { admin } = await runningStation({ wired: false })
  const { url, ca, fingerprint, settings } = await switchLanOn(admin)
  const window = present(await start(`--station=${url}/#/alerts`, `--fingerprint=${fingerprint.toLowerCase()}`))
  await expect.poll(shown).toBe(url)
  expect([launch.mock.calls, electron.dialog.showMessageBox.mock.calls]).toEqual([[], []])
  expect([verdictOn('127.0.0.1', ca), verdictOn('otro.example', ca)]).toEqual([0, -2])
  expect(isPrevented(window.webContents, 'will-navigate', STATION)).toBe(true)
  sendFrom(0, DESKTOP_CHANNEL.openWallDisplay)

  await admin.lan.save.mutate({ ...settings, enabled: false })
  window.webContents.emit('did-fail-load', {}, -102, '', url, true)
  await expect.poll(() => shownIn(1)).toMatch(/No se puede llegar.*rechaza la conexión/)
  await admin.lan.save.mutate(settings)
  await expect.poll(() => [shownIn(0), shownIn(1)]).toEqual([url, `${url}/#/wall`])

  await admin.lan.generateCertificate.mutate({ names: [] })
  const other = present((await admin.lan.status.query()).certificate)
  expect(verdictOn('127.0.0.1', other.pem)).toBe(-2)
  await expect.poll(shown).toMatch(new RegExp(`otro certificado.*${fingerprint}.*${other.fingerprint}`))
  electron.app.emit('second-instance', {}, [`--fingerprint=${other.fingerprint}`])
  expect(JSON.stringify(electron.dialog.showMessageBox.mock.calls)).toContain('ya está abierta')

  await startAgain(`--station=${url}`)
  await expect.poll(shown).toContain('otro certificado')
  await startAgain(`--station=${url}`, `--fingerprint=${other.fingerprint}`)
  await expect.poll(shown).toBe(url)
})

it('asks before trusting a station for the first time, remembers it, and can go back to its own', async () => {
  const { url, fingerprint } = await switchLanOn((await runningStation({ wired: false })).admin)
  await start('--station', url)
  await expect.poll(() => electron.app.quit.mock.calls.length).toBe(1)
  expect(JSON.stringify(electron.dialog.showMessageBox.mock.calls)).toContain(fingerprint)
  expect(electron.windows[0]?.loadURL).not.toHaveBeenCalledWith(url)
  await startAgain()
  expect(shown()).toBe(STATION)

  const started = startAgain('--station', url)
  electron.dialog.showMessageBox.mockResolvedValue({ response: 1 })
  await started
  await expect.poll(shown).toBe(url)
  await startAgain()
  await expect.poll(shown).toBe(url)
  expect([launch.mock.calls.length, electron.dialog.showMessageBox.mock.calls]).toEqual([1, []])

  present(electron.trayMenus[0]?.find(({ label }) => label.startsWith('Volver'))).click()
  await startAgain(...(present(electron.app.relaunch.mock.calls[0])[0] as { args: string[] }).args)
  await startAgain()
  expect([launch.mock.calls.length, shown()]).toEqual([3, STATION])
})

it.each([
  [['--station=http://127.0.0.1:1'], 'https://'],
  [['--station'], 'https://'],
  [['--station=127.0.0.1:1', '--fingerprint=AB:CD'], '64 cifras'],
  [['--station=127.0.0.1:1', '--demo'], 'solo una'],
  [[], 'No se puede leer'],
])('starts nothing when it cannot tell which station is meant: %j', async (flags, cause) => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'remote-station.json'), '{}')
  expect([await start(`--data=${folder}`, ...flags), launch.mock.calls]).toEqual([undefined, []])
  expect(electron.dialog.showErrorBox.mock.calls[0]?.[1]).toContain(cause)
})

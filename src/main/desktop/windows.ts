import { BrowserWindow, screen, type BrowserWindowConstructorOptions } from 'electron'
import { join } from 'node:path'
import { WALL_PAGE } from '../../shared/desktop.ts'
import { PACKAGE_ROOT, resourcePath } from '../platform/paths.ts'

const RELOAD_DELAY_MS = 1000
/** Chromium's code for a load that another took the place of. */
const ABORTED = -3

/** The console's window and the wall display's. Neither can show anything but a trusted station, or our own notice. */
export class Windows {
  onLoadFailed: (() => void) | undefined
  readonly #origins = new Set<string>()
  /** An error page keeps the address that failed. */
  readonly #failed = new WeakSet<BrowserWindow>()
  #console: BrowserWindow | undefined
  #wall: BrowserWindow | undefined

  trust(url: string): void {
    this.#origins.add(new URL(url).origin)
  }

  isTrusted(url: string): boolean {
    return URL.canParse(url) && /^https?:/.test(url) && this.#origins.has(new URL(url).origin)
  }

  openConsole(url: string): void {
    const window = this.#open(url, { width: 1366, height: 768, minWidth: 1024, minHeight: 640 })
    // Hidden, not closed: alarms go on sounding, and the operator stays signed in.
    window.on('close', (event) => {
      event.preventDefault()
      window.hide()
    })
    window.on('focus', () => window.flashFrame(false))
    this.#console = window
  }

  showConsole(): void {
    if (this.#console?.isMinimized()) this.#console.restore()
    this.#console?.show()
  }

  /** In both windows, so that a wall never goes on showing a station that is gone. */
  showNotice(page: string): void {
    for (const window of [this.#console, this.#wall]) load(window, page)
    this.callOperator()
  }

  /** A window that is already on the station keeps its page, and what is typed in it. */
  showStation(origin: string): void {
    const pages = [
      [this.#console, origin],
      [this.#wall, `${origin}/#${WALL_PAGE}`],
    ] as const
    for (const [window, url] of pages)
      if (window && (this.#failed.delete(window) || !this.isTrusted(window.webContents.getURL()))) load(window, url)
  }

  callOperator(): void {
    if (this.#console && !this.#console.isFocused()) this.#console.flashFrame(true)
  }

  /** Full screen on another monitor where there is one. It shows the same station as the console: real or demo. */
  showWall(): void {
    if (this.#wall) return this.#wall.show()
    const current = this.#console?.webContents.getURL() ?? ''
    if (!this.#console || !this.isTrusted(current)) return
    const taken = screen.getDisplayMatching(this.#console.getBounds())
    const spare = screen.getAllDisplays().find(({ id }) => id !== taken.id)
    this.#wall = this.#open(
      `${new URL(current).origin}/#${WALL_PAGE}`,
      spare ? { ...spare.bounds, fullscreen: true } : { width: 1280, height: 720 },
    )
    this.#wall.on('closed', () => (this.#wall = undefined))
  }

  #open(url: string, placement: BrowserWindowConstructorOptions): BrowserWindow {
    const window = new BrowserWindow({
      ...placement,
      icon: resourcePath('icon.png'),
      autoHideMenuBar: true,
      webPreferences: {
        preload: join(PACKAGE_ROOT, 'out', 'preload', 'index.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        // An alarm must sound from a hidden window that nobody has clicked.
        backgroundThrottling: false,
        autoplayPolicy: 'no-user-gesture-required',
        // Its dictionaries would be fetched from the internet.
        spellcheck: false,
      },
    })
    const { webContents } = window
    const stayHome = (event: { url: string; preventDefault(): void }): void => {
      if (!this.isTrusted(event.url)) event.preventDefault()
    }
    webContents.on('will-navigate', stayHome)
    webContents.on('will-redirect', stayHome)
    webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
    webContents.on('render-process-gone', () =>
      setTimeout(() => window.isDestroyed() || webContents.reload(), RELOAD_DELAY_MS),
    )
    webContents.on('did-fail-load', (_event, code, _description, _url, isMainFrame) => {
      if (!isMainFrame || code === ABORTED) return
      this.#failed.add(window)
      this.onLoadFailed?.()
    })
    load(window, url)
    return window
  }
}

/** A failure is heard as `did-fail-load`. Left unhandled here, it would relaunch the app. */
function load(window: BrowserWindow | undefined, url: string): void {
  window?.loadURL(url).catch(() => undefined)
}

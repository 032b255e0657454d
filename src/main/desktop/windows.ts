import { screen, type BrowserWindow, type BrowserWindowConstructorOptions, type IpcMainEvent } from 'electron'
import { WALL_PAGE } from '../../shared/desktop.ts'
import { isLoopback } from '../api/guards.ts'
import { load, originOf, sandboxedWindow } from './sandboxed-window.ts'

const CONSOLE_SIZE = { width: 1366, height: 768, minWidth: 1024, minHeight: 640 }

/** The console's window and the wall display's, which show only a trusted station or our own notice, and a drill's. */
export class Windows {
  onLoadFailed: (() => void) | undefined
  /** Windows is signing out or shutting down, of which the app hears nothing. */
  onSessionEnd: (() => void) | undefined
  /** The address of the drill that the app's own station is running. */
  drillUrl: () => string | undefined = () => undefined
  readonly #origins = new Set<string>()
  /** An error page keeps the address that failed. */
  readonly #failed = new WeakSet<BrowserWindow>()
  #console: BrowserWindow | undefined
  #wall: BrowserWindow | undefined
  #drill: BrowserWindow | undefined

  trust(url: string): void {
    this.#origins.add(new URL(url).origin)
  }

  isTrusted(url: string): boolean {
    return this.#origins.has(originOf(url) ?? '')
  }

  /** Undefined unless a message comes from the top frame of one of these windows, while it shows a station. */
  senderOf({ sender, senderFrame }: IpcMainEvent): 'console' | 'wall' | undefined {
    if (senderFrame?.parent !== null || !this.isTrusted(senderFrame.url)) return undefined
    return sender === this.#console?.webContents ? 'console' : sender === this.#wall?.webContents ? 'wall' : undefined
  }

  tellConsole(channel: string, value: unknown): void {
    const contents = this.#console?.webContents
    if (contents && this.isTrusted(contents.getURL())) contents.send(channel, value)
  }

  openConsole(url: string): void {
    const window = this.#open(url, CONSOLE_SIZE)
    // Hidden, not closed: alarms go on sounding, and the operator stays signed in.
    window.on('close', (event) => {
      event.preventDefault()
      window.hide()
    })
    window.on('focus', () => window.flashFrame(false))
    window.on('session-end', () => this.onSessionEnd?.())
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

  /** One window, with no bridge. Closing it leaves the drill running. */
  showDrill(url: string): void {
    if (!this.#isDrill(url)) return
    const window = (this.#drill ??= sandboxedWindow(CONSOLE_SIZE, {
      mayShow: (target) => this.#isDrill(target),
      hasBridge: false,
      // The drill is over.
      onLoadFailed: () => this.#drill?.close(),
    }).on('closed', () => (this.#drill = undefined)))
    if (!this.#isDrill(window.webContents.getURL())) load(window, url)
    if (window.isMinimized()) window.restore()
    window.show()
  }

  /** Asked each time: once a drill has ended, its port may be anyone's. */
  #isDrill(url: string): boolean {
    const origin = originOf(url)
    return origin !== undefined && origin === originOf(this.drillUrl() ?? '') && isLoopback(new URL(origin).hostname)
  }

  #open(url: string, placement: BrowserWindowConstructorOptions): BrowserWindow {
    const window = sandboxedWindow(placement, {
      mayShow: (target) => this.isTrusted(target),
      hasBridge: true,
      onLoadFailed: () => {
        this.#failed.add(window)
        this.onLoadFailed?.()
      },
    })
    load(window, url)
    return window
  }
}

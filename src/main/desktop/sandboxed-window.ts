import { BrowserWindow, type BrowserWindowConstructorOptions } from 'electron'
import { join } from 'node:path'
import { PACKAGE_ROOT, resourcePath } from '../platform/paths.ts'

const RELOAD_DELAY_MS = 1000
/** Chromium's code for a load that another took the place of. */
const ABORTED = -3

interface Rules {
  mayShow: (url: string) => boolean
  hasBridge: boolean
  onLoadFailed: () => void
}

/** Every window of the app is made here. */
export function sandboxedWindow(
  placement: BrowserWindowConstructorOptions,
  { mayShow, hasBridge, onLoadFailed }: Rules,
): BrowserWindow {
  const window = new BrowserWindow({
    ...placement,
    icon: resourcePath('icon.png'),
    autoHideMenuBar: true,
    webPreferences: {
      ...(hasBridge && { preload: join(PACKAGE_ROOT, 'out', 'preload', 'index.cjs') }),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      // An alarm must sound from a hidden window that nobody has clicked.
      backgroundThrottling: false,
      autoplayPolicy: 'no-user-gesture-required',
      // Its dictionaries would be fetched from the internet.
      spellcheck: false,
    },
  })
  const { webContents } = window
  const stayHome = (event: { url: string; preventDefault(): void }): void => {
    if (!mayShow(event.url)) event.preventDefault()
  }
  webContents.on('will-navigate', stayHome)
  webContents.on('will-frame-navigate', stayHome)
  webContents.on('will-redirect', stayHome)
  webContents.on('will-attach-webview', (event) => event.preventDefault())
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.on('render-process-gone', () =>
    setTimeout(() => window.isDestroyed() || webContents.reload(), RELOAD_DELAY_MS),
  )
  webContents.on('did-fail-load', (_event, code, _description, _url, isMainFrame) => {
    if (isMainFrame && code !== ABORTED) onLoadFailed()
  })
  return window
}

/** A failure is heard as `did-fail-load`. Left unhandled here, it would relaunch the app. */
export function load(window: BrowserWindow | undefined, url: string): void {
  window?.loadURL(url).catch(() => undefined)
}

/** Undefined for anything but a web address: a `blob:` has its maker's origin too. */
export function originOf(url: string): string | undefined {
  return /^https?:/.test(url) ? URL.parse(url)?.origin : undefined
}

/** A file that the person opened with the app. The shell keeps it until the console has dealt with it. */
export interface OpenedFile {
  id: string
  name: string
  base64: string
}

/** What the desktop shell adds to the page as `window.atalaya`: only what a browser cannot do. */
export interface DesktopBridge {
  openWallDisplay(): void
  /** In a window of its own. Any address but that of the drill which the app's own station is running is ignored. */
  openDrill(url: string): void
  /** So that the tray and notifications speak the console's language. */
  setLanguage(language: string): void
  /** Calls with the oldest file that is waiting, or null: soon, and again on every change. Returns how to stop. */
  watchOpenedFile(listener: (file: OpenedFile | null) => void): () => void
  forgetOpenedFile(id: string): void
}

export const DESKTOP_CHANNEL = {
  openWallDisplay: 'desktop:wall:open',
  openDrill: 'desktop:drill:open',
  setLanguage: 'desktop:language:set',
  askForFile: 'desktop:file:ask',
  offerFile: 'desktop:file:offer',
  forgetFile: 'desktop:file:forget',
} as const

export const WALL_PAGE = '/wall'

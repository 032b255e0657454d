/** What the desktop shell adds to the page as `window.atalaya`: only what a browser cannot do. */
export interface DesktopBridge {
  openWallDisplay(): void
  /** So that the tray and notifications speak the console's language. */
  setLanguage(language: string): void
}

export const DESKTOP_CHANNEL = { openWallDisplay: 'desktop:wall:open', setLanguage: 'desktop:language:set' } as const

export const WALL_PAGE = '/wall'

import { WALL_PAGE, type DesktopBridge } from '../../shared/desktop.ts'

/** Undefined in a browser. */
export const desktop = (window as { atalaya?: DesktopBridge }).atalaya

export function openWallDisplay(): void {
  if (desktop) desktop.openWallDisplay()
  else window.open(`#${WALL_PAGE}`, 'atalaya-wall', 'popup')
}

export function openDrill(url: string): void {
  if (desktop) desktop.openDrill(url)
  else window.open(url, '_blank', 'noopener')
}

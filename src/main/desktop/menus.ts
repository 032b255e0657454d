import { Menu, nativeImage, Tray, type MenuItemConstructorOptions } from 'electron'
import { resourcePath } from '../platform/paths.ts'
import type { Voice } from './voice.ts'

export interface MenuActions {
  show: () => void
  wall: () => void
  quit: () => void
}

/** The tray and the window's menu. Quitting is in both, since some desktops show no tray. */
export class Menus {
  readonly #voice: Voice
  readonly #actions: MenuActions
  readonly #tray = new Tray(
    nativeImage.createFromPath(resourcePath('icon.png')).resize({ height: process.platform === 'darwin' ? 18 : 32 }),
  )

  constructor(voice: Voice, actions: MenuActions) {
    this.#voice = voice
    this.#actions = actions
    this.#tray.on('click', actions.show)
    this.rebuild()
  }

  rebuild(): void {
    const voice = this.#voice
    const items = (['show', 'wall', 'quit'] as const).map((name) => ({
      label: voice.say(name),
      click: this.#actions[name],
    }))
    const view = (['reload', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({
      role,
      label: voice.say(role),
    }))
    // On macOS, copy and paste work only through a menu.
    const edit: MenuItemConstructorOptions[] = process.platform === 'darwin' ? [{ role: 'editMenu' }] : []
    this.#tray.setToolTip(voice.say('running'))
    this.#tray.setContextMenu(Menu.buildFromTemplate(items))
    Menu.setApplicationMenu(
      Menu.buildFromTemplate([
        { label: 'Atalaya', submenu: items },
        ...edit,
        { label: voice.say('view'), submenu: view },
      ]),
    )
  }
}

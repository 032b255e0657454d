import { dialog, Menu, nativeImage, Tray, type MenuItemConstructorOptions } from 'electron'
import { resourcePath } from '../platform/paths.ts'
import type { LoginItem } from './login-item.ts'
import type { Voice } from './voice.ts'

export interface MenuActions {
  show: () => void
  wall: () => void
  checkUp: () => void
  quit: () => void
  /** While it is a desk of another computer's station. */
  remote: { origin: string; leave: () => void } | undefined
}

/** The tray and the window's menu. Quitting is in both, since some desktops show no tray. */
export class Menus {
  readonly #voice: Voice
  readonly #loginItem: LoginItem
  readonly #actions: MenuActions
  readonly #tray = new Tray(
    nativeImage.createFromPath(resourcePath('icon.png')).resize({ height: process.platform === 'darwin' ? 18 : 32 }),
  )

  constructor(voice: Voice, loginItem: LoginItem, actions: MenuActions) {
    this.#loginItem = loginItem
    this.#voice = voice
    this.#actions = actions
    this.#tray.on('click', actions.show)
    this.rebuild()
  }

  rebuild(): void {
    const voice = this.#voice
    const item = (name: 'show' | 'wall' | 'checkUp' | 'quit'): MenuItemConstructorOptions => ({
      label: voice.say(name),
      click: this.#actions[name],
    })
    const { isOn } = this.#loginItem
    const atLogin: MenuItemConstructorOptions = {
      label: voice.say('atLogin'),
      type: 'checkbox',
      checked: isOn,
      click: () => {
        try {
          this.#loginItem.set(!isOn)
        } catch (error) {
          // Not `showErrorBox`, which would hold up the station until someone closed it.
          void dialog.showMessageBox({ type: 'error', message: voice.say('atLogin'), detail: String(error) })
        }
        this.rebuild()
      },
    }
    const { remote, quit } = this.#actions
    const exits = remote
      ? [
          { label: voice.say('ownStation'), click: remote.leave },
          { label: voice.say('leave'), click: quit },
        ]
      : [item('quit')]
    const items = [item('show'), item('wall'), atLogin, item('checkUp'), ...exits]
    const view = (['reload', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({
      role,
      label: voice.say(role),
    }))
    // On macOS, copy and paste work only through a menu.
    const edit: MenuItemConstructorOptions[] = process.platform === 'darwin' ? [{ role: 'editMenu' }] : []
    this.#tray.setToolTip(remote ? voice.say('deskOf', { station: remote.origin }) : voice.say('running'))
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

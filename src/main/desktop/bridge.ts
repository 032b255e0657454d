import { ipcMain } from 'electron'
import { DESKTOP_CHANNEL } from '../../shared/desktop.ts'
import type { Menus } from './menus.ts'
import type { OpenedFiles } from './opened-files.ts'
import type { Voice } from './voice.ts'
import type { Windows } from './windows.ts'

/** The shell's end of `DesktopBridge`. What a page sends can be anything. */
export function answerBridge(windows: Windows, voice: Voice, menus: Menus, files: OpenedFiles): void {
  const hear = (channel: string, from: ('console' | 'wall')[], act: (value: unknown) => unknown): void => {
    ipcMain.on(channel, (event, value: unknown) => {
      const sender = windows.senderOf(event)
      if (sender && from.includes(sender)) act(value)
    })
  }
  const offerFile = (): void => windows.tellConsole(DESKTOP_CHANNEL.offerFile, files.oldest)
  files.onChange = offerFile

  hear(DESKTOP_CHANNEL.openWallDisplay, ['console', 'wall'], () => windows.showWall())
  hear(DESKTOP_CHANNEL.setLanguage, ['console', 'wall'], (language) => voice.choose(language) && menus.rebuild())
  hear(DESKTOP_CHANNEL.openDrill, ['console'], (url) => typeof url === 'string' && windows.showDrill(url))
  hear(DESKTOP_CHANNEL.askForFile, ['console'], offerFile)
  hear(DESKTOP_CHANNEL.forgetFile, ['console'], (id) => files.forget(id))
}

import { contextBridge, ipcRenderer } from 'electron'
import { DESKTOP_CHANNEL, type DesktopBridge, type OpenedFile } from '../shared/desktop.ts'

const bridge: DesktopBridge = {
  openWallDisplay: () => ipcRenderer.send(DESKTOP_CHANNEL.openWallDisplay),
  openDrill: (url) => ipcRenderer.send(DESKTOP_CHANNEL.openDrill, url),
  setLanguage: (language) => ipcRenderer.send(DESKTOP_CHANNEL.setLanguage, language),
  watchOpenedFile(listener) {
    // The event stays here: its `sender` would give the page every channel.
    const pass = (_event: unknown, file: OpenedFile | null): void => listener(file)
    ipcRenderer.on(DESKTOP_CHANNEL.offerFile, pass)
    ipcRenderer.send(DESKTOP_CHANNEL.askForFile)
    return () => void ipcRenderer.off(DESKTOP_CHANNEL.offerFile, pass)
  },
  forgetOpenedFile: (id) => ipcRenderer.send(DESKTOP_CHANNEL.forgetFile, id),
}

contextBridge.exposeInMainWorld('atalaya', bridge)

import { contextBridge, ipcRenderer } from 'electron'
import { DESKTOP_CHANNEL, type DesktopBridge } from '../shared/desktop.ts'

const bridge: DesktopBridge = {
  openWallDisplay: () => ipcRenderer.send(DESKTOP_CHANNEL.openWallDisplay),
  setLanguage: (language) => ipcRenderer.send(DESKTOP_CHANNEL.setLanguage, language),
}

contextBridge.exposeInMainWorld('atalaya', bridge)

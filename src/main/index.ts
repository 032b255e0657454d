import { runDesktop } from './desktop/desktop.ts'

// Not awaited: Electron does not become ready until this module has finished loading.
void runDesktop(process.argv)

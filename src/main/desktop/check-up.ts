import { dialog } from 'electron'
import type { Voice } from './voice.ts'

/** `atalaya doctor`, for the packages that have no command line. */
export async function showCheckUp(folder: string, { language }: Voice): Promise<void> {
  const { examine, isFit, linesOf, verdictOn } = await import('../doctor/doctor.ts')
  const examination = { folder, language, system: process.platform }
  const findings = await examine(examination)
  await dialog.showMessageBox({
    type: isFit(findings) ? 'info' : 'warning',
    message: verdictOn(examination, findings),
    detail: linesOf(examination, findings).join('\n'),
  })
}

import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { resourcePath } from '../../platform/paths.ts'

export interface Installation {
  python: string
  version: string
  hasPluto: boolean
  hasRtlSdr: boolean
}

const ANSWER_MS = 30_000

/** Debian's own Python comes first: another on the path, from pyenv or conda, cannot import its GNU Radio. */
export async function findGnuRadio(): Promise<Installation | null> {
  const chosen = process.env.ATALAYA_PYTHON
  for (const python of chosen ? [chosen] : ['/usr/bin/python3', 'python3', 'python']) {
    try {
      const { stdout } = await promisify(execFile)(python, ['-B', resourcePath('gnuradio', 'check.py')], {
        timeout: ANSWER_MS,
        windowsHide: true,
      })
      return { python, ...(JSON.parse(stdout) as Omit<Installation, 'python'>) }
    } catch {
      continue
    }
  }
  return null
}

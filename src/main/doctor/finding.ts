import type { Language } from '../../shared/messages/catalogue.ts'
import { fillIn, type Params } from '../../shared/messages/index.ts'
import { TEXTS } from './texts.ts'

export interface Finding {
  name: string
  /** With something `missing` the station works, less one part. With a `problem` it cannot be relied on. */
  state: 'ok' | 'missing' | 'problem'
  found: string
  advice?: string
}

export interface Examination {
  folder: string
  language: Language
  system: NodeJS.Platform
}

export function say({ language }: Examination, key: keyof typeof TEXTS, params?: Params): string {
  return fillIn(TEXTS[key], language, params)
}

export function howToInstall(examination: Examination, program: 'ffmpeg' | 'gnuRadio' | 'rtlSdr'): string {
  const { system } = examination
  return say(examination, `${program}.${system === 'win32' || system === 'darwin' ? system : 'linux'}`)
}

export function firstLineOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0] ?? ''
}

import { InvalidArgumentError, type Command } from 'commander'
import type { Position } from '../../protocols/cap/model.ts'
import { parsePosition } from '../../shared/coordinates.ts'
import { Refusal } from '../../shared/messages/index.ts'

export const EXIT = { done: 0, problemsFound: 1, couldNot: 2 }

export interface GlobalOptions {
  data?: string
  demo?: boolean
  json?: boolean
}

/** Standard output holds the result and nothing else. */
export function printResult({ json }: GlobalOptions, result: object, readable: string[]): void {
  process.stdout.write(`${json ? JSON.stringify(result) : readable.map(printable).join('\n')}\n`)
}

export function notice(line: string): void {
  process.stderr.write(`${printable(line)}\n`)
}

/** Text from a file must not be able to steer the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}+/gu, ' ')
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of that path is not a folder',
  EEXIST: 'it exists and is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
}

/** One line, with no stack. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const { code = '', path } = error as NodeJS.ErrnoException
  const cause = SYSTEM_CAUSES[code]
  return cause && path ? `${path}: ${cause}` : (cause ?? error.message)
}

/** Makes a failure name the file it is about. */
export async function aboutFile<Result>(file: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    const namesItsPath = !(error instanceof Refusal) && (error as NodeJS.ErrnoException).path !== undefined
    throw namesItsPath ? error : new Error(`${file}: ${explain(error)}`, { cause: error })
  }
}

/** A whole number in a range, in decimal or as 0x hex. */
export function integerUpTo(max: number): (text: string) => number {
  return (text) => {
    if (!/^(\d+|0x[\da-f]+)$/i.test(text) || Number(text) > max)
      throw new InvalidArgumentError(`Give a whole number from 0 to ${max}.`)
    return Number(text)
  }
}

export function readPosition(text: string): Position {
  // Here a comma between whole numbers can only part the two.
  const position = parsePosition(/^[^,]+,[^,]+$/.test(text) ? text.replace(',', '; ') : text)
  if (!position) throw new InvalidArgumentError('Write LAT,LON, as in --at=-2.27,-79.90.')
  return position
}

export function withExample(command: Command, example: string): Command {
  return command.addHelpText('after', `\nExample:\n  ${example}`)
}

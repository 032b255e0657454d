import { closeSync, openSync, readSync } from 'node:fs'
import { StringDecoder } from 'node:string_decoder'

/** A file's lines, a block at a time and without waiting, so that they can be read inside a transaction. */
export function* linesOf(path: string): Generator<string, void> {
  const file = openSync(path, 'r')
  try {
    const block = Buffer.alloc(64 * 1024)
    const decoder = new StringDecoder()
    let unfinished = ''
    for (let bytes = readSync(file, block); bytes > 0; bytes = readSync(file, block)) {
      const [first = '', ...others] = decoder.write(block.subarray(0, bytes)).split('\n')
      const lines = [unfinished + first, ...others]
      unfinished = lines.pop() ?? ''
      yield* lines
    }
  } finally {
    closeSync(file)
  }
}

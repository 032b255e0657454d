const MAX_LINE_LENGTH = 4096

/** Joins bytes cut anywhere into lines. Of an endless line only the end is kept. */
export class LineReader {
  #pending = ''

  push(chunk: Buffer): string[] {
    const lines = (this.#pending + chunk.toString('latin1')).split(/[\r\n]/)
    this.#pending = (lines.pop() ?? '').slice(-MAX_LINE_LENGTH)
    return lines.filter(Boolean)
  }
}

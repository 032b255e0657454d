import { X509Certificate } from 'node:crypto'
import { decodeText } from '../text/decode.ts'

/** The PEM blocks of a file, however an editor or a mail program has saved it. */
export function blocksIn(bytes: Uint8Array): string[] {
  // A block that was cut short ends where the next begins.
  const blocks =
    decodeText(bytes).text.match(/-----BEGIN [A-Z ]+-----(?:(?!-----BEGIN )[^])*?-----END [A-Z ]+-----/g) ?? []
  return blocks.map((block) =>
    block
      .split(/\r\n|\r|\n/)
      .map((line) => line.trim())
      .join('\n'),
  )
}

export function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

/** In the file's order, whether it is PEM or DER. */
export function certificatesIn(bytes: Uint8Array): X509Certificate[] {
  const blocks = blocksIn(bytes)
  return (blocks.length > 0 ? blocks : [bytes]).flatMap((each) => attempt(() => new X509Certificate(each)) ?? [])
}

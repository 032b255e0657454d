import { unzipSync } from 'fflate'
import { Refusal } from '../../../shared/messages/index.ts'
import { MEGABYTE } from '../../../shared/uploads.ts'

export const MAX_UNPACKED_MEGABYTES = 400

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 0xff) < 9
}

/** The wanted members. Sizes are added up before anything is inflated, and a member gets no more room than it declares. */
export function unzip(bytes: Uint8Array, wanted: RegExp): Record<string, Uint8Array> {
  const isWanted = (name: string): boolean => wanted.test(name) && !name.startsWith('__MACOSX/')
  try {
    let [total, packed] = [0, 0]
    unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (isWanted(name)) total += originalSize
        // Members that share their bytes would each get a copy, whatever they declare.
        if ((packed += size) > bytes.length) throw new Refusal('file.damagedZip')
        return false
      },
    })
    if (total > MAX_UNPACKED_MEGABYTES * MEGABYTE)
      throw new Refusal('file.expandsTooFar', { megabytes: MAX_UNPACKED_MEGABYTES })
    return unzipSync(bytes, { filter: ({ name }) => isWanted(name) })
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('file.damagedZip')
  }
}

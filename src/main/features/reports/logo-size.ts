import { inflateSync } from 'node:zlib'
import { Refusal } from '../../../shared/messages/index.ts'

const MOST_MEGAPIXELS = 50
const FIRST_CHUNK = 8

/** Every PDF unpacks a PNG whole, outside the worker's heap, and two megabytes can unpack to two gigabytes. */
export function assertPngFits(png: Buffer): void {
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)]
  if (width * height > MOST_MEGAPIXELS * 1e6) throw new Refusal('report.largeLogo', { megapixels: MOST_MEGAPIXELS })
  const data = []
  for (let at = FIRST_CHUNK; at + 8 <= png.length; at += 12 + png.readUInt32BE(at))
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
      data.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)))
  // Eight bytes a pixel at most, and a byte before each row, of which interlacing makes more.
  inflateSync(Buffer.concat(data), { maxOutputLength: 8 * width * height + 2 * height + 16 })
}

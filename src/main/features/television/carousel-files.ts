import type { CapInfo } from '../../../protocols/cap/model.ts'
import type { NamedFile } from '../../../protocols/isdb/carousel-writer.ts'
import { distinct } from '../../../shared/text.ts'

/** The CAP file as it was signed, then each resource that it embeds, for receivers that do not unpack one. */
export function carouselFilesOf(stem: string, xml: Buffer, infos: Pick<CapInfo, 'resources'>[]): NamedFile[] {
  const resources = infos.flatMap((info) => info.resources).filter(({ derefUri }) => derefUri !== '')
  const files = distinct(resources.map(({ derefUri }) => derefUri)).map((base64, index) => {
    const { mimeType = '' } = resources.find(({ derefUri }) => derefUri === base64) ?? {}
    const subtype = /\/(?:x-)?([a-z\d]{1,8})(?![\w.-])/i.exec(mimeType)?.[1] ?? 'bin'
    const extension = mimeType === 'audio/mpeg' ? 'mp3' : subtype.toLowerCase()
    return { name: `${stem}-${index + 1}.${extension}`, content: Buffer.from(base64, 'base64') }
  })
  return [{ name: `${stem}.xml`, content: xml }, ...files]
}

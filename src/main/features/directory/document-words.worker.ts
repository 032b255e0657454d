import { readFile } from 'node:fs/promises'
import { extractText, getDocumentProxy } from 'unpdf'
import { decodeText } from '../../../protocols/text/decode.ts'
import { isZip, unzip } from '../../platform/tables/zip.ts'
import { answer } from '../../platform/worker.ts'

/** Some 300 pages. Indexing more would hold up the thread that sends alerts. */
const MAX_CHARACTERS = 1_000_000
const OFFICE_TEXT = /^(word\/document|xl\/sharedStrings|ppt\/slides\/slide\d+|content)\.xml$/

async function wordsOf(bytes: Uint8Array): Promise<string> {
  if (Buffer.from(bytes.subarray(0, 4)).toString() === '%PDF') {
    return (await extractText(await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }), { mergePages: true }))
      .text
  }
  if (isZip(bytes)) {
    const xml = Object.values(unzip(bytes, OFFICE_TEXT))
      .map((part) => decodeText(part).text)
      .join(' ')
    // A word can be split between runs, so only the end of a paragraph or cell separates.
    return xml
      .replace(/<\/(\w+:[ph]|si)>|<w:(tab|br)\b[^<>]*>/g, ' ')
      .replace(/<[^<>]*>/g, '')
      .replace(/&\w+;/g, ' ')
  }
  const { text } = decodeText(bytes)
  return text.includes('\0') ? '' : text
}

await answer(async (path: string) => (await wordsOf(await readFile(path))).slice(0, MAX_CHARACTERS))

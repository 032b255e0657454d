import {
  ParseOption,
  XmlCData,
  XmlDocument,
  XmlElement,
  XmlParseError,
  XmlText,
  type XmlNode as Parsed,
} from 'libxml2-wasm'
import { decodeText } from '../text/decode.ts'
import { mendXml } from './mend.ts'

export interface XmlNode {
  name: string
  namespace: string
  /** Trimmed; empty for an element that has children. */
  text: string
  /** Its own text, untouched, whether or not it has children too. */
  rawText: string
  attributes: { name: string; namespace: string; value: string }[]
  line: number
  children: XmlNode[]
}

export type XmlFault = 'empty' | 'notXml' | 'doctype' | 'cutShort' | 'malformed'

export class XmlError extends Error {
  readonly fault: XmlFault
  readonly line: number

  constructor(fault: XmlFault, line = 1) {
    super(`XML refused: ${fault} at line ${line}`)
    this.fault = fault
    this.line = line
  }
}

interface XmlFile {
  root: XmlNode
  text: string
  /** Set when the file's own word was wrong. */
  guessedEncoding?: string
  isMended: boolean
}

/** Parses a whole document. No DTD is ever read. With `mends`, one that is malformed in a usual way is read all the same. */
export function readXml(bytes: Uint8Array, { mends } = { mends: false }): XmlFile {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1')
  const decoded = decodeText(bytes, /<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1])
  // The declaration goes: the text is decoded already, and editors leave blank lines before it. Its lines stay counted.
  const text = decoded.text
    .replace(/\r(?!\n)/g, '\n')
    .replace(/^\s*<\?xml\s[^>]*\?>/, (declaration) => declaration.replace(/[^\n]/g, ''))
    .replace(DOS_END_OF_FILE, '')
  if (decoded.text.trim() === '') throw new XmlError('empty')
  if (text.trim() === '') throw new XmlError('cutShort')
  if (!text.trimStart().startsWith('<')) throw new XmlError('notXml')

  const read = (source: string): XmlFile => {
    if (hasDoctype(source)) throw new XmlError('doctype')
    const root = withDocument(source, (document) => toNode(document.root))
    return {
      root,
      text: source,
      isMended: source !== text,
      ...(decoded.guessed && { guessedEncoding: decoded.encoding }),
    }
  }
  try {
    return read(text)
  } catch (error) {
    const mended = mends ? mendXml(text) : text
    if (mended === text) throw error
    return read(mended)
  }
}

/** For the `text` that `readXml` has let through. Nothing of the document may outlive the call. */
export function withDocument<Result>(text: string, use: (document: XmlDocument) => Result): Result {
  const document = parse(text)
  try {
    return use(document)
  } finally {
    document.dispose()
  }
}

export function childElements(parent: XmlElement): XmlElement[] {
  return childNodes(parent).filter((child) => child instanceof XmlElement)
}

function childNodes(parent: XmlElement): Parsed[] {
  const nodes: Parsed[] = []
  // The library gives a processing instruction no `next`, which would hide all that follows one.
  for (let child: Parsed | null = parent.firstChild; child; child = Reflect.get(XmlElement.prototype, 'next', child))
    nodes.push(child)
  return nodes
}

const DOS_END_OF_FILE = new RegExp(`${String.fromCharCode(0x1a)}$`)

function hasDoctype(text: string): boolean {
  let at = text.indexOf('<')
  while (at >= 0) {
    const closing = text.startsWith('<!--', at) ? '-->' : text.startsWith('<?', at) ? '?>' : undefined
    if (!closing) return text.slice(at, at + 9).toUpperCase() === '<!DOCTYPE'
    const end = text.indexOf(closing, at)
    at = end < 0 ? -1 : text.indexOf('<', end)
  }
  return false
}

function parse(text: string): XmlDocument {
  try {
    return XmlDocument.fromString(text, { option: ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_BIG_LINES })
  } catch (error) {
    if (!(error instanceof XmlParseError)) throw error
    const rootName = /<([A-Za-z_][\w:.-]*)/.exec(text.replace(/<!--[^]*?(-->|$)/g, ''))?.[1]
    const closingTag = text.lastIndexOf(`</${rootName ?? ''}`)
    const closed = closingTag >= 0 && text.includes('>', closingTag)
    throw new XmlError(closed ? 'malformed' : 'cutShort', error.details[0]?.line)
  }
}

function toNode(source: XmlElement): XmlNode {
  const children: XmlNode[] = []
  let rawText = ''
  for (const child of childNodes(source)) {
    if (child instanceof XmlElement) children.push(toNode(child))
    else if (child instanceof XmlText || child instanceof XmlCData) rawText += child.content
  }
  return {
    name: source.name,
    namespace: source.namespaceUri,
    text: children.length ? '' : rawText.trim(),
    rawText,
    attributes: source.attrs.map(({ name, namespaceUri, value }) => ({ name, namespace: namespaceUri, value })),
    line: source.line,
    children,
  }
}

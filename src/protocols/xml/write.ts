export interface XmlElement {
  name: string
  attributes: Record<string, string>
  content: string | XmlElement[]
}

export function element(
  name: string,
  content: string | XmlElement[],
  attributes: Record<string, string> = {},
): XmlElement {
  return { name, attributes, content }
}

/** The element, or nothing when its text is empty. */
export function optional(name: string, text: string): XmlElement[] {
  return text === '' ? [] : [element(name, text)]
}

export function writeXml(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialise(root, '')}`
}

/**
 * The canonical form of the same document, which is what a signature covers. It holds only for what we sign: elements
 * with no prefix and at most one attribute, whose value has no character to escape.
 */
export function canonicalXml(root: XmlElement): string {
  return serialise(root, '', true).trimEnd()
}

function serialise({ name, attributes, content }: XmlElement, indent: string, isCanonical = false): string {
  const opening =
    name +
    Object.entries(attributes)
      .map(([key, value]) => ` ${key}="${escapeMarkup(value)}"`)
      .join('')
  if (content.length === 0) return `${indent}<${opening}${isCanonical ? `></${name}>` : '/>'}\n`
  if (typeof content === 'string') return `${indent}<${opening}>${escape(content)}</${name}>\n`
  const children = content.map((child) => serialise(child, `${indent}  `, isCanonical)).join('')
  return `${indent}<${opening}>\n${children}${indent}</${name}>\n`
}

const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

/** Safe between tags and in a double-quoted attribute, of XML or HTML. */
export function escapeMarkup(text: string): string {
  return escape(text).replaceAll('"', '&quot;')
}

function escape(text: string): string {
  return text
    .replace(NOT_XML, ' ')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('\r', '&#xD;')
}

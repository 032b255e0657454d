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

function serialise({ name, attributes, content }: XmlElement, indent: string): string {
  const opening =
    name +
    Object.entries(attributes)
      .map(([key, value]) => ` ${key}="${escape(value).replaceAll('"', '&quot;')}"`)
      .join('')
  if (content.length === 0) return `${indent}<${opening}/>\n`
  if (typeof content === 'string') return `${indent}<${opening}>${escape(content)}</${name}>\n`
  const children = content.map((child) => serialise(child, `${indent}  `)).join('')
  return `${indent}<${opening}>\n${children}${indent}</${name}>\n`
}

const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

function escape(text: string): string {
  return text
    .replace(NOT_XML, ' ')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('\r', '&#13;')
}

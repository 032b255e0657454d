import type { XmlNode } from '../xml/read.ts'

export interface Link {
  /** As written, so it may be relative. */
  url: string
  /** Changes when the entry does. Some agencies put each new message at the same address. */
  stamp: string
}

function named(parent: XmlNode, ...names: string[]): XmlNode[] {
  return parent.children.filter(({ name }) => names.includes(name))
}

export function entriesIn(root: XmlNode): XmlNode[] {
  return [root, ...named(root, 'channel')].flatMap((parent) => named(parent, 'entry', 'item', 'contentObject'))
}

/** Where an RSS or Atom index says that its CAP files are. An entry that holds its alert gives no link. */
export function linksIn(root: XmlNode): Link[] {
  const attribute = (node: XmlNode, name: string): string =>
    node.attributes.find((each) => each.name === name)?.value.trim() ?? ''
  const holdsAlert = ({ name, children }: XmlNode): boolean =>
    (name === 'alert' && children.length > 0) || children.some(holdsAlert)

  return entriesIn(root)
    .filter((entry) => !holdsAlert(entry))
    .flatMap((entry) => {
      const [url] = [
        ...named(entry, 'link', 'enclosure').filter((link) => /cap\+xml|common-alerting/.test(attribute(link, 'type'))),
        // GDACS links to a web page, and names the file beside it.
        ...named(entry, 'cap'),
        ...named(entry, 'link').filter((link) => ['', 'alternate'].includes(attribute(link, 'rel'))),
        ...named(entry, 'id', 'guid').filter(({ text }) => /^https?:/.test(text)),
      ]
        .map((node) => attribute(node, 'href') || attribute(node, 'url') || node.text)
        .filter(Boolean)
      const stamp = entry.children.map(({ text }) => text)
      return url ? [{ url, stamp: stamp.join(' ') }] : []
    })
}

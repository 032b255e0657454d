/** The address as the schema's anyURI accepts it, or null when it is not an absolute one. */
export function normaliseUri(text: string): string | null {
  if (!URL.canParse(text)) return null
  const url = new URL(text)
  if (url.host === '') return /^[a-z][a-z\d+.-]*:[\w@:;,.+=/-]+$/i.test(text) ? text : null
  if (!/^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(url.host)) return null
  const escape = (part: string): string =>
    part.replace(/%(?![\da-f]{2})|[^\w%!$&'()*+,./:;=?@~-]/gi, (character) => encodeURIComponent(character))
  return `${url.protocol}//${url.host}${escape(url.pathname + url.search)}${url.hash && `#${escape(url.hash.slice(1))}`}`
}

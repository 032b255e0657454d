// Written here because the libraries for it miss Outlook's Spanish headers, and backtrack on long lines.
// In doubt a line is kept: a signature on the air costs seconds, and a lost line may be the order.

/** `threaded` answers something under a subject of its own, so it may as well be a forward. */
export type Lineage = 'new' | 'reply' | 'threaded'

const DEBRIS = [
  /\[(cid|image|imagen): ?[^\]\n]{0,200}\]/gi,
  /<(mailto|tel):[^>\n]{0,300}>/gi,
  // The address behind a link's words. One that stands alone is the sender's own.
  /(?<=\S)<https?:[^>\s]{0,2000}>/gi,
  /(enviado desde (mi |el )?|sent from (my )?|get |obtener |descarga )(iphone|ipad|galaxy|samsung|android|huawei|xiaomi|smartphone|blackberry|tel[eé]fono|celular|m[oó]vil|outlook|yahoo mail|(correo|mail) (para|for) windows)( (para|for|en|on|samsung|galaxy|huawei|xiaomi|smartphone|ios|android|iphone))*\.?(?= *(\n|$|-{4}))/gi,
]
const ORIGINAL = /-{2,40} ?(mensaje original|original message) ?-{2,40}/i
const FORWARDED =
  /^(-{2,40} ?(forwarded message|mensaje reenviado) ?-{2,40}|(inicio del mensaje reenviado|begin forwarded message):)$/i
const HEADER =
  /^\*?(de|from|para|to|cc|asunto|subject|fecha|date|enviado( el)?|sent|responder a|reply-to|importancia|importance) ?:/i
const SENDER = /^\*?(de|from) ?:/i
const ATTRIBUTION = /^(El|On) (?=.{0,60}?(\d{4}|\d\/\d{1,2}\/\d\d)).{4,300}?(escribió|wrote) ?:/
const RUN_ON_ATTRIBUTION = / {2}(?=(El|On) [^\n]{10,160}@[^\n]{1,80}(escribió|wrote):)/g
const RULE = /^[-_=]{5,}$/
const DISCLAIMER = /^(aviso (legal|de confidencialidad)|nota de descargo|confidentiality notice|disclaimer)\b/i
const FAREWELL =
  /^(--|(saludos( cordiales)?|un (cordial )?saludo|atentamente|cordialmente|atte|((best|kind) )?regards|sincerely)[,.!]?)$/i
const SALUTATION = /^(estimad|buen[oa]s|hola|dear|hello|hi\b).{0,50}$|[,:]$/i
const CONTACT =
  /^((tel|cel|fax|ext|m[oó]vil|phone|e-?mail|correo|web)\S{0,8} ?)?([+(\d][\d ()+.-]{6,}|\S+@\S+|www\.\S+)$/i

/** What its sender wrote or forwarded: no quoted reply, no signature, and none of a mailer's own lines. */
export function ownWords(body: string, lineage: Lineage): string {
  const cleaned = DEBRIS.reduce((text, debris) => text.replace(debris, ''), body)
  // Some mailers run a quotation on from the last word.
  const raw = cleaned.replace(new RegExp(ORIGINAL, 'gi'), '\n$&\n').replace(RUN_ON_ATTRIBUTION, '\n').split(/\r?\n/)
  const keepsQuotes =
    lineage === 'new' || (lineage === 'threaded' && raw.some((line) => FORWARDED.test(unquoted(line.trim()))))
  const lines = raw.map((line) => (keepsQuotes ? unquoted(line.trim()) : line.trim()))
  const kept: string[] = []
  let isSignature = false
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? ''
    const headers = headerLines(lines, index)
    const attribution = keepsQuotes ? undefined : attributionAt(lines, index)
    if (headers > 0) {
      if (lineage === 'reply' && !FORWARDED.test(line)) break
      index += headers - 1
      isSignature = false
    } else if (attribution) {
      index += attribution.lines - 1
      // With no marks on what follows, the quotation runs to the end.
      if (
        attribution.runsOn ||
        !lines
          .slice(index + 1)
          .find(Boolean)
          ?.startsWith('>')
      )
        break
      isSignature = false
    } else if (raw[index] === '-- ' || DISCLAIMER.test(line)) isSignature = true
    else if (FAREWELL.test(line) && kept.some((each) => each && !SALUTATION.test(each)))
      index += signatureLines(lines, index)
    else if (!isSignature && !RULE.test(line) && !isQuoted(line)) kept.push(line)
  }
  return kept.join('\n').trim()
}

/** "> 50 mm de lluvia" is a measure, not a quotation. */
function isQuoted(line: string): boolean {
  return line.startsWith('>') && !/^>=? ?\d+([.,]\d+)? ?(mm|cm|m|metros|km|personas|%|°)(?!\p{L})/u.test(line)
}

function unquoted(line: string): string {
  return isQuoted(line) ? line.replace(/^(> ?)+/, '') : line
}

/** How many lines the head of a quoted or forwarded letter takes, if one starts here. */
function headerLines(lines: string[], start: number): number {
  const first = lines[start] ?? ''
  const isMarked = FORWARDED.test(first) || ORIGINAL.test(first)
  if (!isMarked && !SENDER.test(first)) return 0
  let end = start + 1
  while (isMarked && lines[end] === '') end++
  // A long list of addresses wraps. A header that runs on into its letter is left to be read.
  const isHeader = (line = ''): boolean =>
    line.length < 300 &&
    (HEADER.test(line) ? !/\b(de|from):.*\b(asunto|subject):/i.test(line) : /@\S+>,?$|<$/.test(line))
  // With no mark above it, a second sender starts a head of its own.
  while (isHeader(lines[end]) && (isMarked || !SENDER.test(lines[end] ?? ''))) end++
  const block = lines.slice(start, end).join('\n')
  const isMailers =
    /^\*?enviado el ?:/im.test(block) ||
    (/^\*?(asunto|subject) ?:/im.test(block) && /^\*?(fecha|date|enviado|sent) ?:/im.test(block))
  return isMarked || isMailers ? end - start : 0
}

/** "El lun, 4 ene 2027, Sala <sala@...> escribió:", which mailers wrap. */
function attributionAt(lines: string[], start: number): { lines: number; runsOn: boolean } | undefined {
  if (!/^(El|On) .{0,60}?(\d{4}|\d\/\d{1,2}\/\d\d)/.test(lines[start] ?? '')) return undefined
  for (let count = 1; count <= 3; count++) {
    const last = lines[start + count - 1] ?? ''
    if (count > 1 && (last === '' || ATTRIBUTION.test(last))) return undefined
    const text = lines.slice(start, start + count).join(' ')
    const found = ATTRIBUTION.exec(text)?.[0]
    if (found) return { lines: count, runsOn: text.length > found.length }
  }
  return undefined
}

/** After a farewell: one block of a name and a post, then only telephones and addresses. */
function signatureLines(lines: string[], farewell: number): number {
  const isLabel = (line: string): boolean =>
    line.length <= 70 && !/^>|[:!?]|^p\.? ?[ds]\b/i.test(line) && !(line.endsWith('.') && line.split(' ').length > 3)
  let blocks = 0
  let index = farewell + 1
  for (; index < lines.length; index++) {
    const line = lines[index] ?? ''
    if (line && (index === farewell + 1 || lines[index - 1] === '')) blocks++
    const isOurs =
      line === '' || CONTACT.test(line.slice(0, 100)) || (blocks === 1 && index - farewell <= 8 && isLabel(line))
    if (!isOurs || ORIGINAL.test(line) || FORWARDED.test(line) || attributionAt(lines, index)) break
  }
  return index - farewell - 1
}

// Written here because the libraries for it miss Outlook's Spanish headers, and backtrack on long lines.
// Each pattern sees one short line.
const LONGEST_LINE_TESTED = 300

const SIGNATURE = [
  /^(--|__) ?$/,
  /^(enviad[oa] (desde|con) (mi|el|outlook|correo|yahoo)|sent from (my|outlook|mail|yahoo)|(get|obtener|descarga) outlook)\b/i,
  /^(aviso (legal|de confidencialidad)|nota de descargo|confidentiality notice|disclaimer)\b/i,
]
const FAREWELL =
  /^(saludos( cordiales)?|un (cordial )?saludo|atentamente|cordialmente|atte|((best|kind) )?regards|sincerely)[,.!]?$/i
/** A farewell ends the message only when no more than a name and a post can follow it. */
const SIGNATURE_LINES = { most: 8, longest: 70 }

const ORIGINAL = /^-{2,} ?(mensaje original|original message) ?-{2,}$/i
const FORWARDED =
  /^(-{2,} ?(forwarded message|mensaje reenviado) ?-{2,}|(inicio del mensaje reenviado|begin forwarded message):)$/i
const HEADER = /^\*?(de|from|para|to|cc|asunto|subject|fecha|date|enviado( el)?|sent|importancia|importance) ?:/i
const RULE = /^[-_=]{5,}$/

/** What its sender wrote: no quoted reply and no signature. A forwarded letter is the message, so it is kept. */
export function ownWords(body: string, isForward: boolean): string {
  const lines = body.split(/\r?\n/).map((line) => line.trim())
  const short = lines.map((line) => (line.length > LONGEST_LINE_TESTED ? '…' : line))
  const kept: string[] = []
  let isSkipping = false
  let forwards = isForward ? 1 : 0
  for (let index = 0; index < lines.length; index++) {
    const [line = '', ...next] = short.slice(index, index + 4)
    const quoteHeader = attributionLines(line, next[0])
    if (FORWARDED.test(line) || ORIGINAL.test(line) || startsHeaders(line, next)) {
      if (forwards-- <= 0 && !FORWARDED.test(line)) break
      while (
        index + 1 < lines.length &&
        /^(>\s*)?$/.test(short[index + 1] ?? '') !== HEADER.test(unquoted(short[index + 1]))
      )
        index++
      isSkipping = false
    } else if (quoteHeader > 0) {
      index += quoteHeader - 1
      // With no marks on what follows, the quotation runs to the end.
      if (
        !short
          .slice(index + 1)
          .find(Boolean)
          ?.startsWith('>')
      )
        break
    } else if (SIGNATURE.some((pattern) => pattern.test(line)) || endsLetter(short, index)) isSkipping = true
    else if (!isSkipping && !RULE.test(line) && (isForward || !isQuoted(line))) kept.push(unquoted(lines[index]))
  }
  return kept.join('\n').trim()
}

/** "> 50 mm de lluvia" is a measure, not a quotation. */
function isQuoted(line: string): boolean {
  return line.startsWith('>') && !/^>=? ?\d+([.,]\d+)? ?(mm|cm|m|km|%|°)(?!\p{L})/u.test(line)
}

function unquoted(line = ''): string {
  return isQuoted(line) ? line.replace(/^[> ]+/, '') : line
}

function startsHeaders(line: string, next: string[]): boolean {
  return (
    /^\*?(de|from) ?:/i.test(line) &&
    next.some((each) => /^\*?(enviado( el)?|sent) ?:/i.test(each) || (line.includes('@') && HEADER.test(each)))
  )
}

/** How many lines "El lun, 3 ene, Sala <sala@...> escribió:" takes. Mailers wrap it. */
function attributionLines(line: string, next = ''): number {
  const isAttribution = (text: string): boolean =>
    /^(El|On) /.test(text) && /\d/.test(text) && /(escribió|wrote) ?:$/.test(text)
  if (isAttribution(line)) return 1
  return isAttribution(`${line} ${next}`) && !isAttribution(next) && /\d{4}|\d:\d\d/.test(line) ? 2 : 0
}

function endsLetter(lines: string[], index: number): boolean {
  if (!FAREWELL.test(lines[index] ?? '') || !lines.slice(0, index).some(Boolean)) return false
  const after = lines.slice(index + 1, index + 40)
  const end = after.findIndex(
    (line, at) =>
      line.startsWith('>') ||
      RULE.test(line) ||
      HEADER.test(line) ||
      attributionLines(line, after[at + 1]) > 0 ||
      SIGNATURE.some((pattern) => pattern.test(line)),
  )
  const own = after.slice(0, end < 0 ? undefined : end).filter(Boolean)
  return (
    own.length <= SIGNATURE_LINES.most &&
    own.every((line) => line.length <= SIGNATURE_LINES.longest && !/^p\.? ?[ds]\b/i.test(line))
  )
}

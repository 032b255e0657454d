// Numbers as people write them, in a file or in a form.

/** A measure, whose last mark is the decimal one. `1.234` alone is thousands, unless `decimalMark` says otherwise. */
export function parseMeasure(text: string, decimalMark?: string): number | undefined {
  const [, whole = '', mark, fraction] = /^(.+)([.,])(\d+)$/.exec(text) ?? []
  const count = mark !== undefined && mark === decimalMark && /^\d+$/.test(whole) ? undefined : parseCount(text)
  const units = whole.includes(mark ?? '') ? undefined : parseCount(whole)
  return count ?? (units === undefined ? undefined : Number(`${units}.${fraction ?? ''}`))
}

/** The mark that these cells show to be the decimal one, by a figure that cannot be thousands. */
export function decimalMarkOf(texts: string[]): string | undefined {
  for (const text of texts) {
    const mark = /\d([.,])(\d{1,2}|\d{4,})$|^(?:0|\d{4,})([.,])\d{3}$/.exec(text)
    if (mark) return mark[1] ?? mark[3]
  }
  return undefined
}

/** A count. Having no decimals, `1.234` and `1,234` can only be thousands; `119.0` is 119. */
export function parseCount(text: string): number | undefined {
  if (/^[1-9]\d{0,2}([., ']\d{3}){1,4}([.,]00?)?$/.test(text))
    return Number(text.replace(/[.,]00?$/, '').replace(/\D/g, ''))
  return /^\d{1,15}([.,]0+)?$/.test(text) ? parseInt(text) : undefined
}

export function parseDecimal(text: string): number | undefined {
  return /^[-+−]?(\d{1,15}([.,]\d*)?|[.,]\d+)$/.test(text)
    ? Number(text.replace(',', '.').replace('−', '-'))
    : undefined
}

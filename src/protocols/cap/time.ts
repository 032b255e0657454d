/** A CAP date-time in a zone's local time: whole seconds, a numeric offset, and `-00:00` for UTC. */
export function formatCapTime(instant: number, timeZone: string): string {
  const minutes = utcOffsetMinutes(instant, timeZone)
  const local = new Date(instant + minutes * 60_000).toISOString().slice(0, 19)
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)
  return `${local}${minutes > 0 ? '+' : '-'}${offset}`
}

const offsetFormats = new Map<string, Intl.DateTimeFormat>()

export function utcOffsetMinutes(instant: number, timeZone: string): number {
  const format = offsetFormats.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
  offsetFormats.set(timeZone, format)
  const [, sign, hours = '0', minutes = '0'] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? []
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes))
}

/** Null when there is no zone or no such day: a guess could move an alert by hours. */
export function parseCapTime(text: string): number | null {
  const day = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/.exec(text)?.[1]
  const instant = Date.parse(text)
  if (day === undefined || Number.isNaN(instant)) return null
  return new Date(`${day}T00:00Z`).toISOString().startsWith(day) ? instant : null
}

/** A reading every 15 minutes, a one-minute mean, or one of a burst of 15-second values. */
export type Cadence = 900 | 60 | 15

export interface Sample {
  at: number
  /** In seconds. */
  cadence: Cadence
  /** The whole water column. */
  mm: number
}

/** Oldest first. Of one instant's samples, the one-minute mean comes last. */
export function inOrder(a: Sample, b: Sample): number {
  return a.at - b.at || Number(a.cadence === 60) - Number(b.cadence === 60) || b.cadence - a.cadence
}

/** Undefined for a date or time that does not exist. */
export function utc([year = NaN, month = NaN, day = NaN, hour = 0, minute = 0, second = 0]: number[]):
  number | undefined {
  const at = Date.UTC(year, month - 1, day, hour, minute, second)
  const date = new Date(at)
  const exists =
    date.getUTCMonth() === month - 1 && date.getUTCDate() === day && hour < 24 && minute < 60 && second < 60
  return exists ? at : undefined
}

/** The XOR of a text's bytes. */
export function xorOf(text: string): number {
  return Buffer.from(text, 'latin1').reduce((check, byte) => check ^ byte, 0)
}

export type Damage = 'shape' | 'check' | 'time' | 'height' | 'corrupted'

/** What one message of a buoy says, whatever its format. */
export interface Report {
  /** The id that an event frame carries. DART II messages carry none. */
  code?: string
  samples: Sample[]
  /** When the buoy's own detector fired, in a message of event mode. */
  triggeredAt?: number
  /** It was put in event mode from shore. */
  isManual?: boolean
  volts?: number
  fix?: { at: number; position: [lon: number, lat: number] }
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0')
}

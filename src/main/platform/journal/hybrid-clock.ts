const TIME_DIGITS = 15
const COUNTER_DIGITS = 5
const COUNTER_LIMIT = 10 ** COUNTER_DIGITS

/** The next reading of a hybrid logical clock: after `latest` whatever the wall clock does, and sortable as text. */
export function nextHybridTime(latest: string, now: number): string {
  const [time, counter] = [Number(latest.slice(0, TIME_DIGITS)), Number(latest.slice(TIME_DIGITS + 1))]
  const [nextTime, nextCounter] =
    now > time ? [now, 0] : counter + 1 < COUNTER_LIMIT ? [time, counter + 1] : [time + 1, 0]
  return `${String(nextTime).padStart(TIME_DIGITS, '0')}.${String(nextCounter).padStart(COUNTER_DIGITS, '0')}`
}

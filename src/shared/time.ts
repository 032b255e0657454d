/** Stands for the date of an imported record that has none. It lies in no period, and is never shown as a date. */
export const UNDATED = Date.UTC(1000, 0, 1)

export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

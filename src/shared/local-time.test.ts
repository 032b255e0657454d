import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { formatLocalTime, parseLocalTime } from './local-time.ts'

const ZONE = 'America/El_Salvador'

it.each([
  '3/6/2024 14:30',
  '03-06-24 2:30 p. m.',
  '2024-06-03T14:30:00',
  '3 de junio de 2024, 14h30',
  '03-Jun-2024 14:30',
  '2024-06-03T20:30Z',
  '2024-06-03 15:30-05:00',
])('reads %s', (text) => expect(parseLocalTime(text, ZONE)).toBe(Date.UTC(2024, 5, 3, 20, 30)))

it.each(['31/02/2024', '06/25/2024', '3/6/2024 24:10', '3/6/2024 14:30 pm', '3/6', 'ayer'])('refuses %s', (text) =>
  expect(parseLocalTime(text, ZONE)).toBeUndefined(),
)

it('reads back what it writes', async () => {
  await fc.assert(
    fc.property(
      fc.integer({ min: 946_684_800, max: 2_500_000_000 }),
      fc.constantFrom(ZONE, 'America/Guayaquil', 'Pacific/Galapagos'),
      (seconds, zone) => {
        expect(parseLocalTime(formatLocalTime(seconds * 1000, zone), zone)).toBe(seconds * 1000)
      },
    ),
  )
})

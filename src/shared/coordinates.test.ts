import { expect, it } from 'vitest'
import { parsePosition } from './coordinates.ts'

it.each([
  '13.86, -89.8',
  '13.86,-89.8',
  '13,86; -89,8',
  '13,86 -89,8',
  '13,86, −89,8',
  '(13.86, -89.80)',
  `13°51'36"N 89°48'O`,
  '13º 51′ 36″ N, 89º 48′ 0″ W',
  'N13.86 W89.8',
  `13°51,6'N 89°48'W`,
])('reads %s', (text) => expect(parsePosition(text)).toEqual([-89.8, 13.86]))

it('keeps the sign of a point less than a degree south', () => {
  expect([parsePosition(`0°30'S 78°30'O`), parsePosition(`-0°30' -78°30'`)]).toEqual([
    [-78.5, -0.5],
    [-78.5, -0.5],
  ])
})

it.each(['', '13,86', '91, 10', `13°61'N 89°W`, '-13 N, 89 W', '89.8 W, 13.86 N', '13 51 36 48', 'junto al río'])(
  'does not guess at "%s"',
  (text) => expect(parsePosition(text)).toBeUndefined(),
)

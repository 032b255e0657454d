// RS(204,188) over GF(256) with the polynomial 0x11D, and roots from α⁰ to α¹⁵.

const POWERS = memory.data(512)
const LOGS = memory.data(256)
/** What each feedback byte adds to the sixteen-byte register. */
const FEEDBACK = memory.data(4096, 16)
const SYNDROMES = memory.data(16, 16)
const LOCATOR = memory.data(32, 16)
const EARLIER = memory.data(32, 16)
const SPARE = memory.data(32, 16)
const FOUND = memory.data(8)

function at(table: usize, index: i32): i32 {
  return load<u8>(table + usize(index))
}

function times(a: i32, b: i32): i32 {
  return a === 0 || b === 0 ? 0 : at(POWERS, at(LOGS, a) + at(LOGS, b))
}

function inverse(a: i32): i32 {
  return at(POWERS, 255 - at(LOGS, a))
}

/** Of terms that are stored from the constant one up, `spacing` bytes apart. */
function valueOf(terms: usize, count: i32, spacing: i32, x: i32): i32 {
  let value = 0
  for (let term = count - 1; term >= 0; term--) value = times(value, x) ^ at(terms, term * spacing)
  return value
}

for (let power = 0, value = 1; power < 255; power++, value = (value << 1) ^ (value & 0x80 ? 0x11d : 0)) {
  store<u8>(POWERS + power, value)
  store<u8>(POWERS + power + 255, value)
  store<u8>(LOGS + value, power)
}
store<u8>(SPARE, 1)
for (let root = 0; root < 16; root++)
  for (let term = root + 1; term > 0; term--)
    store<u8>(SPARE + term, at(SPARE, term) ^ times(at(SPARE, term - 1), at(POWERS, root)))
for (let index = 0; index < 4096; index++) store<u8>(FEEDBACK + index, times(index >> 4, at(SPARE, 1 + (index & 15))))

export function parityOf(packet: usize): v128 {
  const zero = i8x16.splat(0)
  let register = zero
  for (let index: usize = 0; index < 188; index++) {
    const row = usize(i8x16.extract_lane_u(register, 0) ^ load<u8>(packet + index)) << 4
    register = v128.xor(
      i8x16.shuffle(register, zero, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16),
      v128.load(FEEDBACK + row),
    )
  }
  return register
}

/** Berlekamp and Massey's. Returns how many errors the locator stands for. */
function findLocator(): i32 {
  memory.fill(LOCATOR, 0, 32)
  store<u8>(LOCATOR, 1)
  memory.copy(EARLIER, LOCATOR, 32)
  let errors = 0
  for (let round = 0, shift = 1, lastMiss = 1; round < 16; round++, shift++) {
    let miss = 0
    for (let term = 0; term <= errors; term++) miss ^= times(at(LOCATOR, term), at(SYNDROMES, round - term))
    if (miss === 0) continue
    memory.copy(SPARE, LOCATOR, 32)
    const scale = times(miss, inverse(lastMiss))
    for (let term = shift; term <= 16; term++)
      store<u8>(LOCATOR + term, at(LOCATOR, term) ^ times(scale, at(EARLIER, term - shift)))
    if (2 * errors > round) continue
    memory.copy(EARLIER, SPARE, 32)
    errors = round + 1 - errors
    lastMiss = miss
    shift = 0
  }
  return errors
}

/** Mends a packet of 204 bytes in place. Returns how many were wrong, or -1 if too many, and then changes none. */
export function correct(packet: usize): i32 {
  const remainder = v128.xor(parityOf(packet), v128.load(packet, 188))
  if (!v128.any_true(remainder)) return 0
  v128.store(SPARE, remainder)
  for (let root = 0; root < 16; root++) store<u8>(SYNDROMES + root, valueOf(SPARE + 15, 16, -1, at(POWERS, root)))
  const errors = findLocator()
  if (errors > 8) return -1
  let found = 0
  for (let place = 0; place < 204 && found < errors; place++)
    if (valueOf(LOCATOR, errors + 1, 1, at(POWERS, 255 - place)) === 0) store<u8>(FOUND + found++, place)
  if (found < errors) return -1

  // Forney's formula gives each error's value.
  for (let term = 0; term < errors; term++) {
    let sum = 0
    for (let other = 0; other <= term; other++) sum ^= times(at(LOCATOR, other), at(SYNDROMES, term - other))
    store<u8>(SPARE + term, sum)
  }
  for (let index = 0; index < errors; index++) {
    const place = at(FOUND, index)
    const x = at(POWERS, 255 - place)
    const slope = valueOf(LOCATOR + 1, (errors + 1) >> 1, 2, times(x, x))
    const error = times(times(at(POWERS, place), valueOf(SPARE, errors, 1, x)), inverse(slope))
    store<u8>(packet + 203 - place, at(packet, 203 - place) ^ error)
  }
  return errors
}

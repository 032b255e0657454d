import { correct, parityOf } from './reed-solomon'

// A slot is a coded packet with its sync byte last. `noise` is the energy dispersal's sequence, zero at each sync byte.

const SLOT: usize = 204
const SYNC: u8 = 0x47
const PATHS: usize = 12

export function packSlots(packets: usize, count: usize, noise: usize, slots: usize): void {
  for (let index: usize = 0; index < count; index++) {
    const slot = slots + index * SLOT
    memory.copy(slot, packets + index * 188 + 1, 187)
    v128.store(slot, parityOf(packets + index * 188), 187)
    store<u8>(slot, SYNC, 203)
  }
  for (let at: usize = 0; at < count * SLOT; at += 4)
    store<u32>(slots + at, load<u32>(slots + at) ^ load<u32>(noise + at))
}

/** Path j looks j slots back. `path` is that of the first byte. */
export function interleaveBytes(from: usize, path: usize, to: usize, count: usize): void {
  for (let at: usize = 0, own = path; at < count; at++, own = own === PATHS - 1 ? 0 : own + 1)
    store<u8>(to + at, load<u8>(from + at - SLOT * own))
}

/** Undoes both for one packet, whose bytes are spread over the 12 slots from `from`. Returns what `correct` does. */
export function unpackSlot(from: usize, noise: usize, packet: usize): i32 {
  for (let row: usize = 0; row < SLOT; row += PATHS)
    for (let path: usize = 0; path < PATHS; path++)
      store<u8>(packet + row + path, load<u8>(from + row + path + SLOT * path) ^ load<u8>(noise + row + path), 1)
  store<u8>(packet, SYNC)
  const errors = correct(packet)
  return load<u8>(packet) === SYNC ? errors : -1
}

/**
 * The punctured convolutional code, as words of `wordBits`. `table` gives the `made` bits that the last 6 and the next
 * `taken` bits make. The byte before `bytes` holds the coder's state.
 */
export function convolve(
  bytes: usize,
  count: usize,
  table: usize,
  taken: u32,
  made: u32,
  wordBits: u32,
  words: usize,
): void {
  const window: u32 = (1 << (taken + 6)) - 1
  let input: u32 = load<u8>(bytes - 1)
  let inputBits: u32 = 0
  let output: u32 = 0
  let outputBits: u32 = 0
  let to = words
  for (let at = bytes; at < bytes + count; at++) {
    input = (input << 8) | load<u8>(at)
    for (inputBits += 8; inputBits >= taken; outputBits += made) {
      inputBits -= taken
      output = (output << made) | load<u8>(table + ((input >> inputBits) & window))
    }
    while (outputBits >= wordBits) {
      outputBits -= wordBits
      store<u8>(to++, output >> outputBits)
    }
  }
}

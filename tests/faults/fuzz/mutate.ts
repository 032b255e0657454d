/** Whole numbers below a bound. The same seed gives the same ones. */
export type Random = (below: number) => number

export function randomOf(seed: number): Random {
  let state = seed
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0
    const mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d)
    return Math.floor((((mixed ^ (mixed >>> 13)) >>> 0) / 2 ** 32) * below)
  }
}

export function pick<Item>(random: Random, items: readonly Item[]) {
  return items[random(items.length)] as Item
}

const SIGNS = [
  ...Array.from(' \t\r\n\0\x1a019aAf.,;:-+=*$"\'\\/<>[]{}()&%@#?_|~é\u00A0\u202E\uFEFF\uFFFF😀'),
  ...[
    '\r\n',
    '\u0301\u0316',
    '&#0;',
    '&amp;',
    '<a>',
    '</',
    '<!--',
    '<![CDATA[',
    '<?',
    '%2',
    '=?',
    '> ',
    '1 ',
    '1,',
    'a.',
  ],
]
const NUMBERS = ['0', '-1', '00', '255', '65536', '4294967296', '1e999', '9'.repeat(30), '0.0000001', '', 'NaN']
const WORDS = ['00000000', 'ffffffff', '7fffffff', 'ffffff7f', '80000000', '0001', 'ffff', '0fff', '00', 'ff']
const VALUES = ['null', 'true', '0', '-1e308', '""', '"__proto__"', '[]', '{}', '[null]', '[[]]', '{"length":1e9}']

const JSON_VALUE = /(?<=[:,[] ?)("[^"\\]{0,200}"|-?[\d.]+|\[[^[\]]{0,200}\]|\{[^{}]{0,200}\})/g
/** An element with all that it holds, a tag, an attribute, a line, a word. */
const UNITS = [/(?=(<(\w+)>[^]{0,600}?<\/\2>))/g, /(<[^<>]{1,80}>)/g, /( [\w:]+="[^"]*")/g, /(.{0,80}\n)/g, /(\w+\W)/g]

const latin1 = (text: string) => Buffer.from(text, 'latin1')

function spliced(bytes: Buffer, at: number, removed: number, added: Uint8Array) {
  return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)])
}

function anyMatch(random: Random, bytes: Buffer, pattern: RegExp) {
  const found = [...bytes.toString('latin1', 0, 20_000).matchAll(pattern)]
  return found.length > 0
    ? pick(
        random,
        found.map((each) => ({ at: each.index, text: each[1] ?? '' })),
      )
    : undefined
}

function replacing(random: Random, bytes: Buffer, pattern: RegExp, others: string[]) {
  const { at = 0, text = '' } = anyMatch(random, bytes, pattern) ?? {}
  return spliced(bytes, at, text.length, latin1(pick(random, others)))
}

function changedOnce(random: Random, bytes: Buffer, samples: Buffer[]) {
  const at = random(bytes.length)
  const [word, other] = [Buffer.from(pick(random, WORDS), 'hex'), pick(random, samples)]
  const from = random(other.length)
  return pick(random, [
    () => spliced(bytes, at, 1, Buffer.of((bytes[at] ?? 0) ^ (1 << random(8)))),
    () => spliced(bytes, at, 1, Buffer.of(random(256))),
    () => spliced(bytes, at, word.length, word),
    // Counts and lengths are mostly at the start.
    () => spliced(bytes, at % 48, word.length, word),
    () => spliced(bytes, at, 1 + random(16), Buffer.of()),
    () => spliced(bytes, at, random(2), Buffer.from(pick(random, SIGNS))),
    () => spliced(bytes, at, 0, other.subarray(from, from + 1 + random(200))),
    () => bytes.subarray(0, at),
    () => replacing(random, bytes, /(\d+)/g, NUMBERS),
    () => replacing(random, bytes, JSON_VALUE, VALUES),
    () => replacing(random, bytes, pick(random, UNITS), ['']),
  ])()
}

/** A sample with one to four faults. */
export function mutated(random: Random, samples: Buffer[]) {
  let bytes = pick(random, samples)
  for (let left = pick(random, [1, 1, 2, 4]); left > 0; left--) bytes = changedOnce(random, bytes, samples)
  return bytes
}

/** A sample with one piece repeated to any size, which is what makes a careless pattern or loop take for ever. */
export function stretched(random: Random, samples: Buffer[]) {
  const bytes = pick(random, samples)
  const spot = random(bytes.length)
  const own = { at: spot, text: bytes.toString('latin1', spot, spot + pick(random, [1, 1, 2, 4, 12])) }
  const sign = (at: number) => ({ at, text: Buffer.from(pick(random, SIGNS)).toString('latin1') })
  const { at, text } = pick(random, [
    () => own,
    () => sign(spot),
    () => sign(anyMatch(random, bytes, /(?<=[>"][^<"\s])()/g)?.at ?? spot),
    () => anyMatch(random, bytes, pick(random, UNITS)) ?? own,
  ])()
  const end = Buffer.from(pick(random, ['', '', '!', 'x']))
  const isCut = random(5) === 0
  return (size: number) => {
    const run = latin1(text.repeat(Math.max(1, size - bytes.length - 1) / Math.max(1, text.length)))
    return spliced(bytes, at, isCut ? bytes.length : 0, Buffer.concat([run, end]))
  }
}

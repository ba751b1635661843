/** Seeded damage to bytes and text. */

export type Input = Uint8Array | string

/** Gives an integer from 0 up to, but not including, `bound`. */
export type Random = (bound: number) => number

const scramble = (x: number): number => {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b)
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35)
  return (x ^ (x >>> 16)) >>> 0
}

/** Each input has a sequence of its own, so that any one can be made again without the others. */
export const randomFor = (seed: number, index: number): Random => {
  const key = scramble(scramble(seed) + index)
  let step = 0
  return (bound) => scramble(key ^ scramble(++step + index)) % bound
}

export const oneOf = <A>(random: Random, items: ReadonlyArray<A>): A => items[random(items.length)]

export const unitsOf = (input: Input): Array<number> => {
  const units: Array<number> = []
  for (let at = 0; at < input.length; at++)
    units.push(typeof input === 'string' ? input.charCodeAt(at) : input[at])
  return units
}

/** Flags, tag types, extreme counts, NaNs, and the corners of UTF-8. */
const byteTokens = (
  '00 01 02 09 0a 0b 0c 0d 7f 80 ff 8000 ffff 7fffffff 80000000 ffffffff ffffffff07 ffffffff0f ' +
  '8080808080 ffffffffffffffffff01 7fc00001 fff8000000000001 c080 eda080 edb080 efbbbf efbfbd ' +
  'f09f9880 f4908080 0a0000 0900000a00000001'
)
  .split(' ')
  .map((hex) => unitsOf(Buffer.from(hex, 'hex')))

const textTokens = [
  ...'{}[]:;,"\'\\/-+._ \t\n\r\0%@#?0179bdefnsuxELPTZé😀\ufeff\u2028',
  ...'\ud800 \\u \\ud800 \\u0000 \\x41 \\N{ null true -0 0x 0b e308 e-324 e9999999999 NaN'.split(
    ' '
  ),
  ...'"__proto__": "0":0, [B; [L; bool( uuid( [[[[ 2147483648 9007199254740993 .000000001'.split(
    ' '
  ),
  '9223372036854775808',
  '340282356779733661637539395458142568448'
].map(unitsOf)

/** A sample after one to four changes, of which some borrow from `other`. */
export const mutate = <I extends Input>(random: Random, sample: I, other: I): I => {
  const isText = typeof sample === 'string'
  const tokens = isText ? textTokens : byteTokens
  const units = unitsOf(sample)
  for (let changes = random(2) ? 1 : 1 + random(4); changes > 0; changes--) {
    const at = random(units.length + 1)
    const span = 1 + random(random(4) ? 3 : 24)
    const token = oneOf(random, tokens)
    const kind = random(16)
    if (kind < 2) units[at] ^= 1 << random(isText ? 7 : 8)
    else if (kind < 4) units[at] = ((units[at] ?? 0) + (random(2) ? 1 : 255)) & 255
    else if (kind < 5) units[at] = random(isText && random(2) ? 0x10000 : 256)
    else if (kind < 8) units.splice(at, token.length, ...token)
    else if (kind < 10) units.splice(at, 0, ...token)
    else if (kind < 12) units.splice(at, span)
    else if (kind < 13) units.length = at
    else if (kind < 14) units.splice(at, 0, ...units.slice(at, at + span))
    else {
      const from = random(other.length + 1)
      units.splice(at, random(2) * span, ...unitsOf(other.slice(from, from + span)))
    }
  }
  return (isText ? String.fromCharCode(...units) : new Uint8Array(units)) as I
}

/** The bytes in chunks: single bytes, short ones or a few long ones. */
export const split = (random: Random, bytes: Uint8Array): Array<Uint8Array> => {
  const most = oneOf(random, [2, 8, 40, bytes.length + 2])
  const chunks: Array<Uint8Array> = []
  for (let at = 0; at < bytes.length;) chunks.push(bytes.subarray(at, (at += random(most))))
  return chunks
}

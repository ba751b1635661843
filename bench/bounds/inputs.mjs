// Large inputs, written piece by piece so that making one leaves no peak of memory behind.

export const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex')

export const join = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)))

export const uint32 = (value) => hex(value.toString(16).padStart(8, '0'))

export const varint = (value) =>
  value < 128 ? Buffer.of(value) : join([(value & 127) | 128], varint(value >>> 7))

/** About `size` bytes of pieces, and their count. `piece` is one, or a function from its index. */
export const fill = (size, piece, separator = '') => {
  if (typeof piece !== 'function') {
    const unit = join(piece, separator)
    const count = Math.floor(size / unit.length)
    return { count, bytes: Buffer.alloc(count * unit.length - separator.length, unit) }
  }
  const bytes = Buffer.alloc(size)
  for (let count = 0, at = 0; ; count++) {
    const next = join(count ? separator : '', piece(count))
    if (at + next.length > size) return { count, bytes: bytes.subarray(0, at) }
    at += next.copy(bytes, at)
  }
}

/** How deep a nested piece is. The default limit is 512. */
const DEPTH = 250

/** `core` inside `depth` pairs of `open` and `close`. */
export const nest = (open, core, close = '', depth = DEPTH) =>
  join(...Array(depth).fill(open), core, ...Array(depth).fill(close))

/** A short key, which is another for each index. */
export const keyOf = (index) => `k${index.toString(36)}`

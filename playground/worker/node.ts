/** Stand-ins for the little of Node that the manual's examples use. */

const crcTable = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

/** `crc32` of `node:zlib`. */
export const crc32 = (data: Uint8Array | string, start = 0): number => {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data
  let crc = ~start
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8)
  return ~crc >>> 0
}

/** Two digits for each byte. */
export const toHex = (bytes: Uint8Array, separator = ''): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(separator)

interface Encoding {
  readonly read: (text: string) => ArrayLike<number>
  readonly write: (bytes: Uint8Array) => string
}

const encodings: Record<string, Encoding | undefined> = {
  utf8: {
    read: (text) => new TextEncoder().encode(text),
    write: (bytes) => new TextDecoder().decode(bytes)
  },
  hex: {
    read: (text) => (text.match(/../g) ?? []).map((pair) => parseInt(pair, 16)),
    write: toHex
  },
  base64: {
    read: (text) => Array.from(atob(text), (character) => character.charCodeAt(0)),
    write: (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  }
}

const encodingOf = (name: string): Encoding => {
  const encoding = encodings[name.replace('-', '')]
  if (encoding) return encoding
  throw new TypeError(`The playground's Buffer has utf8, hex and base64, and not ${name}`)
}

class Bytes extends Uint8Array {
  toString(encoding = 'utf8'): string {
    return encodingOf(encoding).write(this)
  }
}

/** `Buffer.from`, and the `toString` of its result. It is no global, so the library never sees it. */
export const Buffer = {
  from: (data: string | ArrayLike<number>, encoding = 'utf8'): Bytes =>
    new Bytes(typeof data === 'string' ? encodingOf(encoding).read(data) : data)
}

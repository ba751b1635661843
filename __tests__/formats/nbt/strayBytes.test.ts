import fc from 'fast-check'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Crc32c from 'transcodec/Crc32c'
import * as Json from 'transcodec/Json'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'
import * as Stream from 'transcodec/Stream'
import { modes } from '../../support/modes.js'
import { drawn, fromHex, left, right, toHex } from '../../support/results.js'
import { runsOf } from '../../support/runs.js'
import * as T from './tags.js'

const bedrock = { dialect: 'bedrock' } as const

/** A Bedrock file whose root is a string of these bytes. */
const stringFile = (bytes: Uint8Array) =>
  Buffer.concat([Uint8Array.of(8, 0, 0, bytes.length, bytes.length >> 8), bytes])

describe.each(modes)('$name', ({ use }) => {
  const [decode, encode] = [Nbt.decode(use(C.string), bedrock), Nbt.encode(use(C.string), bedrock)]

  test.each([
    ['a byte among text', '61 ff c3a9', 'a\udcffé'],
    ['an id', '00 00 00 01 00 00 00 9c', '\0\0\0\x01\0\0\0\udc9c'],
    ['a character that is cut off', 'e282', '\udce2\udc82'],
    ['a lead before a character', 'f0 e282ac', '\udcf0€'],
    ['an overlong form', 'c080', '\udcc0\udc80'],
    ['a surrogate', 'edb280', '\udced\udcb2\udc80'],
    ['a point beyond Unicode', 'f4908080', '\udcf4\udc90\udc80\udc80'],
    ['a pair whose low half looks like a byte', 'f09f9280 80', '💀\udc80'],
    ['U+FEFF and U+FFFD', 'efbbbf efbfbd fe', '\ufeff\ufffd\udcfe'],
    ['the longest string', 'ff'.repeat(65535), '\udcff'.repeat(65535)]
  ])('%s is read and rewritten', (_, hex, text) => {
    const file = stringFile(fromHex(hex))
    expect(right(decode(file))).toBe(text)
    expect(toHex(right(encode(text)))).toBe(toHex(file))
  })

  test('any bytes are rewritten as they were', () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x80, 0x9f, 0xa0, 0xc3, 0xe0, 0xed, 0xf0))
    fc.assert(
      fc.property(fc.array(byte), fc.constantFrom(1, 100), (part, times) => {
        const file = stringFile(Uint8Array.from(Array(times).fill(part).flat()))
        expect(toHex(right(encode(right(decode(file)))))).toBe(toHex(file))
      }),
      { numRuns: runsOf(500) }
    )
  })

  test.each([
    ['\ud800', 'invalid | a: UTF-8 cannot hold a lone surrogate'],
    ['\udc41', 'invalid | a: UTF-8 cannot hold a lone surrogate'],
    ['\udcff\udd00', 'invalid | a: UTF-8 cannot hold a lone surrogate'],
    [
      '\udcc3\udca9',
      'invalid | a: lone surrogates whose bytes form UTF-8 would read back as other text'
    ],
    [
      '\udcff'.repeat(65534) + 'é',
      'unsupported | a: NBT cannot hold a string or key of more than 65535 bytes'
    ]
  ])('a string that would not read back is refused (%#)', (a, error) => {
    expect(drawn(Nbt.encode(use(C.struct({ a: C.string })), bedrock)({ a }))).toEqual([error])
  })

  test('other formats carry them', () => {
    const tag = T.compound({ '\udc80': T.string('\udcff') })
    const codec = use(Nbt.tag)
    const bytes = right(Binary.encode(codec)(tag))
    expect(toHex(bytes)).toBe('0a080003edb2800003edb3bf00')
    const [, state] = Stream.feed(bytes.subarray(0, 5))(Stream.start(codec))
    expect(Stream.feed(bytes.subarray(5))(state)[0].map(right)).toEqual([tag])
    for (const format of [Json, Snbt]) {
      const text = right(format.encode(codec)(tag))
      expect(text).toBe('{"\\udc80":"\\udcff"}')
      expect(right(format.decode(codec)(text))).toEqual(tag)
    }
    const hashes = ['\udcff', '\udcfe', '\ufffd'].map(Crc32c.hash(use(C.string))).map(right)
    expect(new Set(hashes).size).toBe(3)
  })
})

test.each([
  ['bedrock', '0a 0100 fd 08 0100 fe 0100 ff 00'],
  ['bedrockLevel', '0a000000 0c000000 0a 0100 fd 08 0100 fe 0100 ff 00'],
  ['bedrockNetwork', '0a 01 fd 08 01 fe 01 ff 00']
] as const)('%s has them in values, keys and the name, and is detected', (dialect, hex) => {
  const root = T.compound({ '\udcfe': T.string('\udcff') })
  for (const options of [{ dialect }, {}]) {
    const file = right(Nbt.read(options)(fromHex(hex)))
    expect(file).toMatchObject({ dialect, name: '\udcfd', root })
    expect(right(Nbt.write()(file))).toEqual(fromHex(hex))
  }
})

test('detection prefers a later dialect whose text is well formed', () => {
  const network = fromHex('03 01 00 ffffffff0f')
  expect(right(Nbt.read(bedrock)(network)).name).toBe('\udcff')
  expect(right(Nbt.read()(network))).toMatchObject({ dialect: 'bedrockNetwork', name: '\0' })
})

test('a fault after such a string is the one reported', () => {
  const bytes = fromHex('0a 0000 08 0100 61 0100 ff 01 0100 62 01 01 0100 63 01 63')
  expect(left(Nbt.read()(bytes))).toMatchObject([{ code: 'invalid', offset: 20 }])
})

import vm from 'node:vm'
import zlib from 'node:zlib'
import fc from 'fast-check'
import * as C from 'transcodec'
import * as Nbt from 'transcodec/Nbt'
import { modes } from '../../support/modes.js'
import { drawn, fromHex, left, right, toHex } from '../../support/results.js'
import { runsOf } from '../../support/runs.js'
import * as T from './tags.js'

const network = { dialect: 'javaNetwork' } as const
const written = (root: Nbt.Tag, options: Nbt.WriteOptions = network) =>
  toHex(right(Nbt.write(options)({ root })))
const tight = (hex: string) => hex.replaceAll(' ', '')

describe('dialects', () => {
  const root = T.compound({ s: T.short(258), l: T.list(T.long(-2n)), a: T.ints(300) })
  const bedrock =
    '0a 0100 72 02 0100 73 0201 09 0100 6c 04 01000000 feffffffffffffff 0b 0100 61 01000000 2c010000 00'
  const java =
    '02 0001 73 0102 09 0001 6c 04 00000001 fffffffffffffffe 0b 0001 61 00000001 0000012c 00'

  test.each([
    ['java', `0a 0001 72 ${java}`, { name: 'r' }],
    ['javaNetwork', `0a ${java}`, { name: null }],
    ['bedrock', bedrock, { name: 'r' }],
    ['bedrockLevel', `09000000 28000000 ${bedrock}`, { name: 'r', storageVersion: 9 }],
    [
      'bedrockNetwork',
      '0a 01 72 02 01 73 0201 09 01 6c 04 02 03 0b 01 61 02 d804 00',
      { name: 'r' }
    ]
  ] as const)('%s has its layout, and is detected', (dialect, hex, own) => {
    expect(written(root, { dialect, name: 'r', storageVersion: 9 })).toBe(tight(hex))
    expect(right(Nbt.read()(fromHex(hex)))).toStrictEqual({
      root,
      dialect,
      compression: 'none',
      ...own
    })
  })

  test('any tag survives any dialect and compression', () => {
    const compression = fc.constantFrom<Nbt.Compression>('none', 'gzip', 'zlib')
    fc.assert(
      fc.property(
        T.anyTag(),
        fc.constantFrom(...T.dialects),
        compression,
        (root, dialect, compression) => {
          const bytes = right(Nbt.write()({ root, dialect, compression }))
          expect(bytes.buffer.byteLength).toBe(bytes.length)
          expect(right(Nbt.read({ dialect })(bytes))).toMatchObject({ root, compression })
        }
      ),
      { numRuns: 300 }
    )
  })

  test('an option goes before the file, and the file before the default', () => {
    const file = { root: T.short(1), name: 'a', dialect: 'bedrock', compression: 'zlib' } as const
    expect(toHex(zlib.inflateSync(right(Nbt.write()(file))))).toBe('020100610100')
    const options = { dialect: 'java', compression: 'none', name: 'b' } as const
    expect(toHex(right(Nbt.write(options)(file)))).toBe('020001620001')
    expect(toHex(right(Nbt.write()({ root: T.short(1), name: null })))).toBe('0200000001')
    expect(written(T.compound(), { dialect: 'bedrockLevel' })).toBe('0a000000040000000a000000')
  })

  test('an option that makes no sense throws', () => {
    expect(() => Nbt.read({ dialect: 'big' as never })).toThrow(/expected a dialect, one of "java"/)
    expect(() => Nbt.write({ compression: 'lz4' as never })).toThrow(RangeError)
    expect(() => Nbt.encode(C.int, { storageVersion: 1.5 })).toThrow(RangeError)
  })
})

describe('strings', () => {
  test("Java's are modified UTF-8, and Bedrock's plain", () => {
    expect(written(T.string('\0😀'))).toBe('080008c080eda0bdedb880')
    expect(written(T.string('\0😀'), { dialect: 'bedrock' })).toBe('080000050000f09f9880')
    expect(left(Nbt.write({ dialect: 'bedrock' })({ root: T.string('\ud800') }))[0].code).toBe(
      'invalid'
    )
  })

  test('any units survive in Java, at any length', () => {
    fc.assert(
      fc.property(T.anyText, fc.constantFrom(1, 20, 900), (part, times) => {
        const text = `\ufeff${part.repeat(times)}`
        expect(
          right(Nbt.decode(C.string, network)(right(Nbt.encode(C.string, network)(text))))
        ).toBe(text)
      })
    )
  })

  test.each(['00', 'c181', 'e08080', 'f09f9880', '80', 'c3', 'e282', 'c328'])(
    'the bytes %s are refused at any length, though Bedrock may have just read them',
    (hex) => {
      for (const size of [1, 200]) {
        const text = [...Buffer.alloc(size, 'a'), ...fromHex(hex)]
        Nbt.read({ dialect: 'bedrock' })(Uint8Array.of(8, 0, 0, text.length, 0, ...text))
        expect(left(Nbt.read(network)(Uint8Array.of(8, 0, text.length, ...text)))).toMatchObject([
          { code: 'invalid', offset: 3 + size }
        ])
      }
    }
  )

  test('keys that nearly match stay apart', () => {
    const keys = Array.from({ length: 3000 }, (_, index) => `k${10000 + index}-and-the-same-end`)
    const root = T.compound(Object.fromEntries(keys.map((key) => [key, T.string(key)])))
    expect(right(Nbt.read()(right(Nbt.write()({ root })))).root).toEqual(root)
  })

  test.each(T.dialects)('%s holds 65,535 bytes and no more', (dialect) => {
    const write = (root: Nbt.Tag) => Nbt.write({ dialect })({ root })
    const longest = T.string('€'.repeat(21845))
    expect(right(Nbt.read({ dialect })(right(write(longest)))).root).toEqual(longest)
    for (const text of ['a'.repeat(65536), 'é'.repeat(32768)]) {
      expect(drawn(write(T.compound({ a: T.list(T.string(text)) })))).toEqual([
        'unsupported | a[0]: NBT cannot hold a string or key of more than 65535 bytes'
      ])
      expect(left(write(T.compound({ [text]: T.int(1) })))[0].path).toEqual([text])
    }
  })
})

describe('rewriting', () => {
  const wrapper = (value: Nbt.Tag) => T.compound({ '': value })

  test('a mixed list is stored in wrappers', () => {
    const root = T.list(T.string('a'), T.compound({ b: T.byte(3) }), wrapper(T.byte(1)))
    const hex = '09 0a 00000003 080000 000161 00 01000162 03 00 0a0000 010000 01 00 00'
    expect(written(root)).toBe(tight(hex))
    expect(right(Nbt.read(network)(fromHex(hex))).root).toEqual(root)
  })

  test.each([
    [
      'wrappers of one type',
      '09 0a 00000002 010000 01 00 010000 02 00',
      T.list(T.byte(1), T.byte(2))
    ],
    ['a needless wrapper', '09 0a 00000001 0a0000 00 00', T.list(T.compound())],
    ["an empty list's type", '09 03 00000000', { ...T.list(), elementType: 'int' }],
    ['a signalling float NaN', '05 ff800001', T.float(NaN)],
    ["a double NaN's bits", '06 fff8000000000123', T.double(NaN)],
    ['negative zero', '05 80000000', T.float(-0)]
  ])('keeps %s', (_, hex, root) => {
    const file = right(Nbt.read(network)(fromHex(hex)))
    expect(file.root).toEqual(root)
    expect(toHex(right(Nbt.write()(file)))).toBe(tight(hex))
  })

  test('keeps the order of keys', () => {
    const keys = ['b', '10', '2', '__proto__']
    const root: Nbt.Tag = { type: 'compound', value: new Map(keys.map((key) => [key, T.int(0)])) }
    const read = right(Nbt.decode(Nbt.compound)(right(Nbt.write()({ root }))))
    expect([...read.value.keys()]).toEqual(keys)
  })

  test('whatever is read after a mutation is written back as it was', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(12), fc.nat(255))), {
      maxLength: 3
    })
    fc.assert(
      fc.property(T.anyTag(), fc.constantFrom(...T.dialects), changes, (root, dialect, changes) => {
        const bytes = right(Nbt.write({ dialect })({ root }))
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte
        const file = Nbt.read({ compression: 'none' })(bytes)
        if (file._tag === 'Right') expect(toHex(right(Nbt.write()(file.right)))).toBe(toHex(bytes))
        else
          expect(file.left).toMatchObject([
            { code: expect.not.stringMatching('custom'), offset: expect.any(Number) }
          ])
      }),
      { numRuns: runsOf(1500) }
    )
  })
})

describe('a repeated key', () => {
  const bytes = fromHex('0a0000 0a000178 01000161 01 01000162 02 08000161 00017a 00 00')
  const last = { repeatedKeys: 'last' } as const

  test('is refused unless the last is asked for, which takes the place of the first', () => {
    for (const options of [{}, { repeatedKeys: 'reject' } as const]) {
      expect(left(Nbt.read(options)(bytes))).toMatchObject([
        { code: 'invalid', path: ['x', 'a'], offset: 18 }
      ])
    }
    const { root } = right(Nbt.read(last)(zlib.gzipSync(bytes)))
    expect(written(root)).toBe(tight('0a 0a000178 08000161 00017a 01000162 02 00 00'))
  })

  test.each(modes)('reaches a $name codec as the last', ({ use }) => {
    const codec = use(C.struct({ x: C.struct({ a: C.string }) }))
    expect(right(Nbt.decode(codec, last)(bytes))).toEqual({ x: { a: 'z' } })
  })

  test('has no other option', () => {
    expect(() => Nbt.read({ repeatedKeys: 'first' as never })).toThrow(
      new RangeError('expected "reject" or "last" as repeatedKeys, found "first"')
    )
  })
})

describe('ownership', () => {
  test('a view is read within its bounds, and arrays are copies', () => {
    const all = Buffer.from(fromHex('ff 07 00000002 0102 ff'))
    const { root } = right(Nbt.read(network)(all.subarray(1, 8)))
    expect(left(Nbt.read(network)(all.subarray(1, 7)))[0].code).toBe('incomplete')
    all.fill(0)
    expect(root).toEqual(T.bytes(1, 2))
  })

  test('tags and bytes of another realm are taken', () => {
    const root = vm.runInNewContext(
      `({ type: 'compound', value: new Map([['a', { type: 'intArray', value: Int32Array.of(7, 1).subarray(1) }]]) })`
    )
    expect(written(root)).toBe('0a0b000161000000010000000100')
    expect(right(Nbt.decode(C.byte)(vm.runInNewContext('Uint8Array.of(1, 0, 0, 5).buffer')))).toBe(
      5
    )
  })
})

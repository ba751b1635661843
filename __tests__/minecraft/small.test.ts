import fc from 'fast-check'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import * as M from 'transcodec/Minecraft'
import * as Snbt from 'transcodec/Snbt'
import { drawn, fromHex, right, toHex } from '../support/results.js'
import { read, write } from '../values/support.js'
import { normalised, trips } from './support.js'

const hex = (codec, value) => toHex(right(Binary.encode(codec)(value)))

test.each(['key', 'uuid', 'uuidCoerced', 'blockPosition'])('any %s survives every format', (name) =>
  fc.assert(
    fc.property(Arbitrary.of(M[name]), (value) => {
      for (const codec of [M[name], C.compile(M[name])])
        expect(trips(codec, value)).toEqual(Array(4).fill(value))
    })
  )
)

describe('key', () => {
  test('is written in full', () =>
    expect(normalised(C.list(M.key), ['stone', ':stone', 'a.b-c:d/e_f'])).toEqual([
      'minecraft:stone',
      'minecraft:stone',
      'a.b-c:d/e_f'
    ]))

  test.each(['Stone', 'a/b:c', 'a:b:c', 'a b', '!a'])('%s is no key', (text) =>
    expect(drawn(read(M.key, text))).toEqual([
      `invalid | expected a key such as "minecraft:stone", found "${text}"`
    ])
  )

  test('a short key is not written, as it would read back changed', () =>
    expect(drawn(write(M.key, 'stone'))).toEqual([
      'invalid | expected the key in full, "minecraft:stone", found "stone"'
    ]))

  test('is keyable', () =>
    expect(normalised(C.mapOf(M.key, C.int), { a: 1 })).toEqual({ 'minecraft:a': 1 }))
})

describe('UUIDs', () => {
  const id = 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'
  const ints = [-132296786, 2112623056, -1486552928, -920753162]

  test.each([M.uuid, M.uuidCoerced])('%s is four ints, 16 bytes, or text as a key', (codec) => {
    expect(right(Snbt.encode(codec)(id))).toBe(`[I;${ints}]`)
    expect(right(read(codec, ints))).toBe(id)
    expect(hex(codec, id)).toBe(id.replaceAll('-', ''))
    expect(normalised(C.mapOf(codec, C.int), { [id]: 1 })).toEqual({ [id]: 1 })
    expect(drawn(read(codec, [...ints, 0]))).toEqual(['size | expected 4 ints, found 5'])
    expect(drawn(write(codec, 'x'))).toEqual(['invalid | expected a lower-case UUID, found "x"'])
    expect(drawn(write(codec, 1))).toEqual(['type | expected string, found 1'])
  })

  test('only uuidCoerced reads text', () => {
    expect(normalised(M.uuidCoerced, id.toUpperCase())).toEqual(ints)
    expect(read(M.uuid, id)._tag).toBe('Left')
  })
})

describe('positions', () => {
  test('a block position is an int array, or a packed long', () => {
    const position = { x: 18357644, y: 831, z: -20882616 }
    expect(right(Snbt.encode(M.blockPosition)(position))).toBe('[I;18357644,831,-20882616]')
    expect(hex(M.blockPosition, position)).toBe('4607632c15b4833f')
    expect(right(Binary.decode(M.blockPosition)(fromHex('8000001ffffff800')))).toEqual({
      x: -(2 ** 25),
      y: -2048,
      z: 2 ** 25 - 1
    })
  })

  test('only the long limits the ranges, and nothing is cut', () => {
    const high = { x: 0, y: 2048, z: 0 }
    expect(right(write(M.blockPosition, high))).toEqual([0, 2048, 0])
    expect(drawn(Binary.encode(M.blockPosition)(high))).toEqual([
      'range | y: expected -2048 to 2047, found 2048'
    ])
    expect(drawn(write(M.blockPosition, { ...high, x: 0.5 }))).toEqual([
      'type | x: expected int, found 0.5'
    ])
    expect(drawn(read(M.blockPosition, [0, 0]))).toEqual(['size | expected 3 ints, found 2'])
  })

  test('a vector is three doubles', () => {
    expect(normalised(M.vector3d, [1, -2.5, 0])).toEqual([1, -2.5, 0])
    expect(right(Snbt.decode(M.vector3d)('[1b,2,3.5f]'))).toEqual({ x: 1, y: 2, z: 3.5 })
    expect(hex(M.vector3d, { x: 1, y: 2, z: 0 })).toBe(
      '3ff000000000000040000000000000000000000000000000'
    )
    expect(Snbt.decode(M.vector3d)('[I;1,2,3]')._tag).toBe('Left')
    expect(drawn(write(M.vector3d, null))).toEqual(['type | expected an object, found null'])
  })
})

describe('data components', () => {
  const damage = M.dataComponent('damage', C.varint)
  const unbreakable = M.dataComponent(
    'minecraft:unbreakable',
    C.unit(() => null)
  )
  const owner = M.dataComponent('mod:owner', C.string)
  const plain = M.dataComponents([damage, unbreakable, owner])

  test('a component is a codec with a key', () => {
    expect(damage.key).toBe('minecraft:damage')
    expect(hex(damage, 300)).toBe('ac02')
  })

  test('building them wrongly throws', () => {
    expect(() => M.dataComponent('Damage', C.int)).toThrow('expected a key')
    expect(() => M.dataComponents([damage, damage])).toThrow('"minecraft:damage" again')
    expect(() => M.dataComponents([C.int as never])).toThrow('expected a dataComponent')
  })

  describe.each([plain, C.compile(plain)])('a patch %#', (Patch) => {
    test('sets and removes', () => {
      expect(normalised(Patch, { '!damage': {}, unbreakable: {} })).toEqual({
        '!minecraft:damage': {},
        'minecraft:unbreakable': {}
      })
      expect(hex(Patch, { '!minecraft:damage': true, 'mod:owner': 'a' })).toBe('010102016100')
      fc.assert(
        fc.property(Arbitrary.of(Patch), (value) =>
          expect(trips(Patch, value)).toEqual(Array(4).fill(value))
        )
      )
    })

    test('reports each bad entry', () =>
      expect(drawn(read(Patch, { damage: null, '!damage': {}, lore: [] }))).toEqual([
        'type | damage: expected varint, found null',
        'invalid | ["!damage"]: expected each component once, found "minecraft:damage" again',
        'unknownKey | lore: expected one of "minecraft:damage", "minecraft:unbreakable", "mod:owner", found "lore"'
      ]))

    test.each([
      [{ damage: 1 }, 'unknownKey'],
      [{ 'mod:owner': 'a', '!mod:owner': true }, 'invalid'],
      [{ '!mod:owner': false }, 'type'],
      [new Map([['mod:owner', 'a']]), 'type']
    ])('%j is not written', (value: any, code) => {
      expect(Json.encode(Patch)(value)).toMatchObject({ left: [{ code }] })
      expect(Binary.encode(Patch)(value)).toMatchObject({ left: [{ code }] })
    })

    test('refuses bad bytes', () =>
      expect(
        ['ffffffff07', '010003', '0101000500'].flatMap((bytes) =>
          drawn(Binary.decode(Patch)(fromHex(bytes)))
        )
      ).toEqual([
        'invalid | expected a count of 0 to 3, found 2147483647 (offset 0)',
        'invalid | expected a component id of 0 to 2, found 3 (offset 2)',
        'invalid | expected each component once, found "minecraft:damage" again (offset 4)'
      ]))
  })
})

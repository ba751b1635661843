/** Which branch of an `alt` writes a value. */
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import * as Fields from 'transcodec/Fields'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { right } from '../support/results.js'
import { tables } from '../support/tables.js'

const field = (name: string) => Fields.field(name, C.byte, (whole: any) => whole[name])
const justA: AnyCodec = pipe(Fields.Do, Fields.apS('a', field('a')), Fields.toCodec)
const both: AnyCodec = pipe(
  Fields.Do,
  Fields.apS('a', field('a')),
  Fields.apS('b', field('b')),
  Fields.toCodec
)
const picking: AnyCodec = pipe(
  C.struct({ x: C.byte }),
  C.imap(
    ({ x }) => ({ a: x }),
    ({ a }) => ({ x: a })
  )
)

class Cat {
  constructor(readonly age: number) {}
}
class Dog extends Cat {}
const animal = (Kind: typeof Cat): AnyCodec =>
  pipe(
    field('age'),
    Fields.map((age) => new Kind(age)),
    Fields.toCodec
  )

describe.each(modes)('$name', (mode) => {
  describe('a mapped branch that would lose a key is passed over, as a struct is', () => {
    test.each([justA, picking, C.lazy(() => justA), C.struct({ a: C.byte })])('%s', (first) => {
      const codec = C.alt(() => both)(first)
      const bytes = right(mode.toBytes(codec, { a: 1, b: 2 }))
      expect([...bytes]).toEqual([1, 1, 2])
      expect(outcome(mode.fromBytes(codec, bytes))).toEqual({ a: 1, b: 2 })
      expect(outcome(mode.toText(codec, { a: 1, b: 2 }))).toBe('{"a":1,"b":2}')
      expect([...right(mode.toBytes(codec, { a: 1 }))]).toEqual([0, 1])
      expect(Derive.eq(mode.use(codec)).equals({ a: 1, b: 2 }, { a: 1, b: 3 })).toBe(false)
    })

    tables(mode).forms([
      [
        C.sum('t')({ x: C.alt(() => both)(justA) as C.StructCodec<any> }),
        { t: 'x', a: 1 },
        '00 00 01',
        '{"t":"x","a":1}'
      ]
    ])
  })

  test('an instance takes the branch of its class', () => {
    const codec = C.alt(() => animal(Dog))(animal(Cat))
    for (const value of [new Cat(1), new Dog(2)]) {
      expect(right(mode.fromBytes(codec, right(mode.toBytes(codec, value))))).toStrictEqual(value)
    }
  })
})

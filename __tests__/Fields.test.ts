import fc from 'fast-check'
import { sequenceS, sequenceT } from 'fp-ts/lib/Apply.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as C from 'transcodec'
import * as Fields from 'transcodec/Fields'
import { modes, outcome, plain } from './support/modes.js'
import { right } from './support/results.js'
import { boom, misbuilt, tables } from './support/tables.js'

type Point = { readonly x: number; readonly y: number }
const x = Fields.field('x', C.byte, (point: Point) => point.x)
const y = pipe(
  C.byte,
  C.named('Y', 'why'),
  Fields.getter((point: Point) => point.y)
)
const Point = Fields.toCodec<Point>(sequenceS(Fields.Applicative)({ x, y }))
const point = { x: 1, y: 2 }

class Pin {
  constructor(
    readonly at: Point,
    readonly note?: string
  ) {}
}

const PinCodec = pipe(
  sequenceT(Fields.Applicative)(
    pipe(
      C.flatten(Point),
      Fields.getter((pin: Pin) => pin.at)
    ),
    Fields.field('note', C.optional(C.string), (pin: Pin) => pin.note)
  ),
  Fields.map((parts) => new Pin(...parts)),
  Fields.toCodec
)

const only = (name: string, get = (n: number) => n) =>
  Fields.toCodec(Fields.field(name, C.byte, get))

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson, badBytes, badValues } = tables(mode)
  const inward = pipe(
    sequenceS(Fields.Applicative)({ x, y }),
    Fields.contramap(({ at }: { at: Point }) => at)
  )
  forms([
    [Point, point, '0102', '{"x":1,"Y":2}'],
    [
      pipe(Fields.Do, Fields.apS('y', y), Fields.apS('x', x), Fields.toCodec<Point>),
      point,
      '0201',
      '{"Y":2,"x":1}'
    ],
    [PinCodec, new Pin(point, 'a'), '0102 01 0161', '{"x":1,"Y":2,"note":"a"}'],
    [PinCodec, new Pin(point), '0102 00', '{"x":1,"Y":2}'],
    [
      pipe(
        inward,
        Fields.map((at) => ({ at })),
        Fields.toCodec
      ),
      { at: point },
      '0102',
      '{"x":1,"Y":2}'
    ],
    [
      C.sum('is')({ point: Point }),
      { is: 'point', ...point },
      '00 0102',
      '{"is":"point","x":1,"Y":2}'
    ],
    [Fields.toCodec(Fields.of(7)), 7, '', '{}'],
    [only('10'), 0, '00', '{"10":0}'],
    [only('__proto__'), 1, '01', '{"__proto__":1}']
  ])
  reads([[Point, '{"why":2,"x":1}', point]])
  badJson([
    [
      Point,
      '{"x":"a"}',
      'type | x: expected byte, found "a"',
      'missing | Y: expected byte, found nothing'
    ],
    [Fields.toCodec<Point>(pipe(x, Fields.map(boom))), '{"x":1}', 'custom | boom']
  ])
  badBytes([[PinCodec, '01', 'incomplete | Y: input ended: expected 1 byte, found 0 (offset 1)']])
  badValues([
    [Point, { x: 1, y: 300 }, 'range | Y: expected -128 to 127, found 300'],
    [Point, null, 'type | expected an object, found null'],
    [only('n', boom), 1, 'custom | n: boom']
  ])

  test('there may be any number of fields', () => {
    const numbers = RA.makeBy(500, (at) => at % 100)
    const codec = pipe(
      numbers,
      RA.traverseWithIndex(Fields.Applicative)((at) =>
        Fields.field(`f${at}`, C.byte, (all: typeof numbers) => all[at])
      ),
      Fields.toCodec
    )
    expect([...right(mode.toBytes(codec, numbers))]).toEqual(numbers)
    expect(outcome(mode.fromText(codec, right(mode.toText(codec, numbers))))).toEqual(numbers)
  })
})

describe('the Applicative laws', () => {
  type Program = Fields.Fields<any, any>
  const { of, map, ap } = Fields.Applicative
  const field = (name: string): Program => Fields.field(name, C.byte, (whole: any) => whole[name])
  const step = (name: string) => map(field(name), (a) => (b: unknown) => [name, a, b])
  const [u, v, w] = [step('u'), step('v'), field('w')]
  const box = (a: unknown) => [a]
  const compose = (f: any) => (g: any) => (a: unknown) => f(g(a))
  const whole = fc.record({ u: fc.nat(130), v: fc.nat(130), w: fc.nat(130) })

  test.each<[string, Program, Program]>([
    [
      'identity',
      ap(
        of((a: unknown) => a),
        w
      ),
      w
    ],
    ['homomorphism', ap(of(box), of(1)), of(box(1))],
    [
      'interchange',
      ap(u, of(1)),
      ap(
        of((f: any) => f(1)),
        u
      )
    ],
    ['composition', ap(ap(map(u, compose), v), w), ap(u, ap(v, w))],
    ['map agrees with ap', map(w, box), ap(of(box), w)]
  ])('%s', (_, ...sides) =>
    fc.assert(
      fc.property(whole, fc.uint8Array({ maxLength: 3 }), (value, bytes) => {
        const [first, second] = sides
          .map(Fields.toCodec)
          .map((codec) => [
            plain.toBytes(codec, value),
            plain.toText(codec, value),
            plain.fromTree(codec, value),
            plain.fromBytes(codec, bytes)
          ])
        expect(first).toEqual(second)
      })
    )
  )
})

misbuilt([
  [() => Fields.getter((n: number) => n)(C.int), 'getter needs a named or flattened codec'],
  [
    () => Fields.toCodec<Point>(sequenceS(Fields.Applicative)({ x, y: x })),
    'two fields are named "x"'
  ]
])

test('build takes the values from where it is told to start, each time', () => {
  const field = (name: string) => Fields.field(name, C.int, () => 0)
  const { build } = pipe(Fields.Do, Fields.apS('x', field('x')), Fields.apS('y', field('y')))
  expect(build([1, 2], 0)).toEqual({ x: 1, y: 2 })
  expect(build([0, 3, 4], 1)).toEqual({ x: 3, y: 4 })
})

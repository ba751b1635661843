import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import { examples } from '../support/random.js'
import { left, right } from '../support/results.js'
import { runsOf } from '../support/runs.js'

/** Runs each direction of a codec on a value, and gives what reads back. */
const trips = (codec, value) => [
  right(Binary.decode(codec)(right(Binary.encode(codec)(value)))),
  right(Json.decode(codec)(right(Json.encode(codec)(value)))),
  right(codec.decode(Json.Transcoder)(right(codec.encode(Json.Transcoder)(value))))
]

/** A codec that counts how often its mapping runs. */
const counting = (inner) => {
  const counter = { calls: 0 }
  const count = (value) => (counter.calls++, value)
  return [pipe(inner, C.imap(count, count)), counter] as const
}

afterEach(() => jest.restoreAllMocks())

test('good input never falls through to the plain codec', () =>
  fc.assert(
    fc.property(examples('json'), ([sample, value]) => {
      fc.pre(sample.binary)
      // Text with a number beyond 2^53 is read twice on purpose.
      fc.pre(!/\d{16}|e\+/.test(right(Json.encode(sample.codec)(value))))
      // The marker comes first, so it runs again whenever a later part makes the fast path give up.
      const [marker, counter] = counting(C.int)
      const callsOf = (codec) => {
        counter.calls = 0
        trips(codec, [1, value])
        return counter.calls
      }
      const codec = C.tuple(marker, sample.codec)
      expect(callsOf(C.compile(codec))).toBe(callsOf(codec))
    }),
    { numRuns: runsOf(400) }
  ))

test('names and literals stay text', () => {
  const names = [
    '"]);throw 1;//',
    "'",
    '`${x}`',
    '\\',
    '\n',
    '\u2028',
    '*/',
    '\ud83d\ude00',
    '__proto__',
    'toString',
    'run',
    ''
  ]
  for (const name of names) {
    const codec = C.compile(
      C.sum(`tag${name}`)({
        [name]: C.struct({
          [name]: C.literal(name),
          other: pipe(C.enumName([name, 'x']), C.named(`wire${name}`, `alias${name}`), C.optional)
        })
      })
    )
    const value = { [`tag${name}`]: name, [name]: name, other: name }
    for (const back of trips(codec, value))
      expect(Object.entries(back)).toEqual(Object.entries(value))
  }
})

test('where code generation is refused it returns the plain codec', () => {
  jest.spyOn(globalThis, 'Function').mockImplementation(() => {
    throw new EvalError('refused')
  })
  const codec = C.list(C.int)
  expect(C.compile(codec)).toBe(codec)
})

test('a plain codec generates no code, and a compiled one does', () => {
  const spy = jest.spyOn(globalThis, 'Function')
  const codec = C.struct({ a: C.list(C.string) })
  trips(codec, { a: ['x'] })
  expect(spy).not.toHaveBeenCalled()
  spy.mockRestore()
  const Native = Function
  const sources: string[] = []
  jest
    .spyOn(globalThis, 'Function')
    .mockImplementation((...parts) => (sources.push(parts.at(-1)!), Native(...parts)))
  trips(C.compile(codec), { a: ['x'] })
  expect(sources.filter((source) => source.includes('"a"'))).toHaveLength(5)
})

test('a lazy codec is not forced before it is used', () => {
  const early = C.compile(C.list(C.lazy(() => later)))
  const later = C.int
  expect(trips(early, [1])).toEqual([[1], [1], [1]])
})

test('a codec that unrolls without end compiles', () => {
  const endless = () =>
    C.struct({ left: C.optional(C.lazy(endless)), right: C.optional(C.lazy(endless)) })
  const value = { right: { right: { left: {} } } }
  expect(trips(C.compile(endless()), value)).toEqual([value, value, value])
})

test('a codec whose parts are shared compiles in proportion to its definition', () => {
  let codec: any = C.int
  for (let level = 0; level < 40; level++)
    codec = C.struct({ a: C.optional(codec), b: C.optional(codec) })
  expect(trips(C.compile(codec), { b: { a: {} } })).toEqual(Array(3).fill({ b: { a: {} } }))
})

test('compiled codecs inside each other start over only once', () => {
  const [id, counter] = counting(C.int)
  const chain = C.compile(
    C.lazy(() => C.struct({ id, next: C.optional(C.make(chain, chain, 'chain')) }))
  )
  let tree: object = { id: 'bad' }
  for (let level = 0; level < 30; level++) tree = { id: 1, next: tree }
  expect(left(chain.decode(Json.Transcoder)(tree))[0].path).toHaveLength(31)
  expect(counter.calls).toBe(60)
})

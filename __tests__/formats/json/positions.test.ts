import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import { modes, type AnyCodec } from '../../support/modes.js'
import { left, right } from '../../support/results.js'
import { boom } from '../../support/tables.js'

const Point = C.struct({ x: C.int, y: C.int })
const Strict = C.struct({ x: C.int }, { unknownKeys: 'reject' })

describe.each(modes)('$name', ({ use }) => {
  const placesOf = (codec: AnyCodec, input: string | Uint8Array, options?: Json.DecodeOptions) =>
    left(Json.decode(use(codec), { ...options, positions: true })(input)).map(
      ({ line, column }) => `${line}:${column}`
    )

  // Each ^ stands before the place of an error.
  test.each<[string, AnyCodec, string]>([
    ['the root', C.int, ' ^"a"'],
    ['values', Point, '{"x": ^"1", "y" : ^null}'],
    ['items', C.list(C.int), '[1,^-1.5E-3,^true,^false,^null,^[],^{},^"",2]'],
    ['a missing field, at its object', C.list(Point), '[{"x":1,"y":2}, ^{"x":1}]'],
    ['an unknown key, at the key', Strict, '{"x":1, ^"z": 2}'],
    ['a key with escapes', C.record(C.int), '{"a":1,"\\u0062\\"":^"","__proto__":^"","":^""}'],
    ['a key that is a number', C.mapOf(C.int, C.int), '{"2":1,"01":^""}'],
    ['a wrong key of a map', C.mapOf(C.int, C.int), '{"1":1,^"a":2,"3":^""}'],
    ['a key that a map has twice', C.mapOf(C.int, C.int), '{"1":1,^"01":2}'],
    ['a secret key, at its map', C.struct({ s: C.sensitive(C.record(C.int)) }), '{"s":^{"k":""}}'],
    ['the last of a repeated key', C.struct({ p: Point }), '{"p":{"x":1,"y":2},"p":^{"x":1}}'],
    ['an alias', C.struct({ a: C.named('b', 'c')(C.int) }), '{"a":1,"c":^""}'],
    ['a value after ignored text', Point, '{"z":["]\\\\",{"x":"\\"}"}],"😀":0,"x":^"","y":1}'],
    ['a tag', C.sum('t')({ a: Point }), '{"t":^"b"}'],
    ['a case', C.sum('t')({ a: Point }), '{"t":"a","x":1,"y":^[]}'],
    ['a check', C.struct({ a: C.nonEmpty(C.list(C.int)) }), '{"a":^[]}'],
    ['a single item', C.listOrSingle(Point), '{"x":1,"y":^""}'],
    ['a value beside a wide long', C.list(C.long), '[9007199254740993,^true]'],
    ['an exception', C.imap(boom, boom)(C.int), '  ^1'],
    ['embedded values', C.struct({ e: Json.embed(Strict) }), '{"e":^"{\\"x\\":1,\\"z\\":2}"}'],
    ['embedded syntax', C.struct({ e: Json.embed(Point) }), '{"e":^"\\n\\n{x"}'],
    ['embedded syntax at the root', Json.embed(Point), '  ^"\\n\\n{x"'],
    ['a secret', C.struct({ s: C.sensitive(C.int) }), '{"s":^"a"}'],
    ['bad syntax', Point, '{"x":"", ^y}']
  ])('%s', (_, codec, marked) => {
    const columns = [...marked.matchAll(/\^/g)].map(({ index }, before) => index - before + 1)
    expect(placesOf(codec, marked.replaceAll('^', ''))).toEqual(columns.map((at) => `1:${at}`))
  })

  test.each(['\n', '\r\n', '\r'])('lines may end in %j, and errors keep their order', (ending) => {
    const text = ['\ufeff{', '  "y": "",', '', ' "x":', '""}'].join(ending)
    for (const input of [text, Buffer.from(text), Buffer.from(text, 'utf16le')])
      expect(placesOf(Point, input)).toEqual(['5:1', '2:8'])
  })

  test.each<[string, AnyCodec, string, Array<unknown>]>([
    [
      'values',
      C.list(C.union(C.string, C.struct({ p: C.union(C.string, Point) }))),
      '["",\n{"p":\n{"y":""}}]',
      [['2:1', ['3:1', ['3:1'], ['3:6']]]]
    ],
    ['a key', C.mapOf(C.union(C.byte, C.int), C.int), '{"a":1}', [['1:2', ['1:2']]]],
    ['embedded text', Json.embed(C.union(C.string, Point)), ' "{\\"x\\":1}"', [['1:2', ['1:2']]]]
  ])('the causes of %s have places too', (_, codec, input, places) => {
    const withCauses = ({ line, column, causes = [] }: C.CodecError): Array<unknown> => [
      `${line}:${column}`,
      ...causes.map(withCauses)
    ]
    expect(left(Json.decode(use(codec), { positions: true })(input)).map(withCauses)).toEqual(
      places
    )
  })

  test('comments count as the text that they are', () =>
    expect(placesOf(Point, '// {"x"\n{"x":1, /* " */ "y": "",}', { comments: true })).toEqual([
      '2:22'
    ]))

  test('ignored text may be of any depth', () =>
    expect(placesOf(Point, `{"z":${'['.repeat(1e5)}${']'.repeat(1e5)},\n"x":"","y":1}`)).toEqual([
      '2:5'
    ]))

  test('too deep a value has its place', () =>
    expect(placesOf(C.unknown, '[1,\n [[]]]', { limits: { maxDepth: 2 } })).toEqual(['2:3']))

  test('nothing else changes, and no position is given unasked', () => {
    const decode = (positions: boolean) => Json.decode(use(Point), { positions })
    const error = { code: 'type', path: ['y'], message: 'expected int, found ""' }
    expect(right(decode(true)('{"x":1,"y":2}'))).toEqual({ x: 1, y: 2 })
    expect(left(decode(false)('{"x":1,"y":""}'))).toEqual([error])
    expect(left(decode(true)('{"x":1,"y":""}'))).toEqual([{ ...error, line: 1, column: 12 }])
  })
})

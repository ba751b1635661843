/** Null and absence, where a codec has both. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as IoTs from 'transcodec/IoTs'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { right } from '../support/results.js'
import { tables } from '../support/tables.js'

const text = C.nullable(C.string)
const orDefault = (codec: AnyCodec) => C.withDefault(() => 'default')(codec)
const field = (bio: AnyCodec) => C.struct({ bio })

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson } = tables(mode)
  const NULL = '{"bio":null}'

  describe("a field's null goes to an inner codec that has one", () => {
    const owners: ReadonlyArray<AnyCodec> = [
      text,
      C.label('Bio')(C.maxSize(9)(text)),
      C.lazy(() => text),
      C.alt(() => text)(C.int),
      C.compile(text),
      C.make(text, text, 'made'),
      C.fallback(() => 'bad')(text),
      orDefault(text),
      C.optional(text),
      IoTs.fromType(t.null),
      IoTs.fromType(t.unknown),
      IoTs.fromType(t.union([t.string, t.null]))
    ]
    reads(
      owners.flatMap((owner) => [
        [field(C.optional(owner)), NULL, { bio: null }],
        [field(C.option(owner)), NULL, { bio: O.some(null) }],
        [field(orDefault(owner)), NULL, { bio: null }],
        [C.partial(field(owner)), NULL, { bio: null }]
      ])
    )
    forms([
      [field(C.optional(text)), { bio: null }, '01 00', NULL],
      [field(C.optional(text)), {}, '00', '{}'],
      [field(C.option(text)), { bio: O.none }, '00', '{}'],
      [field(C.compile(C.optional(text))), { bio: null }, '01 00', NULL],
      [field(C.lazy(() => C.optional(text))), { bio: null }, '01 00', NULL],
      [field(C.optional(C.either(C.int, text))), { bio: E.right(null) }, '01 01 00', NULL],
      [field(C.either(C.int, C.optional(text))), { bio: E.right(null) }, '01 01 00', NULL]
    ])
    reads([[field(orDefault(text)), '{}', { bio: 'default' }]])

    test('raw has one too', () => {
      const codec = field(C.optional(C.raw))
      expect(outcome(mode.toText(codec, right(mode.fromText(codec, NULL))))).toBe(NULL)
    })
  })

  describe('otherwise null reads as absent', () => {
    const others: ReadonlyArray<AnyCodec> = [
      C.string,
      C.unit(() => 'unit'),
      C.option(C.string),
      orDefault(C.string),
      C.fallback(() => 'bad')(C.string),
      C.listOrSingle(text),
      C.refine((value) => value !== null, 'no null')(text)
    ]
    reads(others.map((inner) => [field(C.optional(inner)), NULL, {}]))
    reads([
      [field(C.nullable(C.optional(C.string))), NULL, { bio: null }],
      [field(C.nullable(C.raw)), NULL, { bio: null }],
      [C.list(C.optional(text)), '[null]', [undefined]],
      [C.option(text), 'null', O.none]
    ])
  })

  describe('a row of nulls', () => {
    const address = C.struct({ city: C.string, zip: C.nullable(C.string) })
    const fields = { id: C.int, address: pipe(address, C.flatten, C.optional) }
    const row = '{"id":1,"city":null,"zip":null}'
    reads([
      [C.struct(fields), row, { id: 1 }],
      [C.struct(fields), '{"id":1,"city":null}', { id: 1 }],
      [C.struct(fields, { unknownKeys: 'reject' }), row, { id: 1 }],
      [C.struct({ ...fields, rest: C.flatten(C.record(C.int)) }), row, { id: 1, rest: {} }],
      [C.struct({ a: pipe(address, C.flatten, C.option) }), row, { a: O.none }],
      [
        C.struct({ a: pipe(C.struct({ zip: text }), C.flatten, C.optional) }),
        row,
        { a: { zip: null } }
      ]
    ])
    badJson([
      [
        C.struct(fields),
        '{"id":1,"city":null,"zip":"1"}',
        'type | city: expected string, found null'
      ]
    ])
  })

  describe('exactOptional', () => {
    const field = C.struct({ a: C.exactOptional(C.byte) })
    forms([
      [field, {}, '00', '{}'],
      [field, { a: 1 }, '01 01', '{"a":1}'],
      [C.struct({ a: C.exactOptional(C.nullable(C.byte)) }), { a: null }, '01 00', '{"a":null}']
    ])
    badJson([[field, '{"a":null}', 'type | a: expected byte, found null']])

    test('has no way to be absent outside a field', () => {
      expect(outcome(mode.toText(C.list(C.exactOptional(C.byte)), [undefined]))).toBe(
        'unsupported | [0]: only a field can be absent'
      )
    })
  })
})

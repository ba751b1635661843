/** What holds for any wrapper, and for any walk over a codec. */
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { annotated } from '../../src/internal/codecs/wrappers/annotate.js'
import { impl } from '../../src/internal/engine/define.js'
import { formats, treeFormats } from '../support/formats.js'
import type { AnyCodec } from '../support/modes.js'
import { right } from '../support/results.js'

describe('a new wrapper that says nothing about itself runs as it is', () => {
  const inner = impl(C.optional(C.string))
  const blankIsAbsent: AnyCodec = annotated(['blankIsAbsent'], inner, {
    engine: {
      fromTree: (input, run, ...rest) =>
        input !== undefined && run.format.getString(input) === ''
          ? undefined
          : inner.fromTree(input, run, ...rest)
    }
  })
  const shouting: AnyCodec = annotated(['shouting'], inner, {
    engine: {
      write: (value, ...rest) => inner.write(String(value).toUpperCase(), ...rest),
      toTree: (value, ...rest) => inner.toTree(String(value).toUpperCase(), ...rest)
    }
  })

  test.each(treeFormats)('reading, $name', ({ carry }) => {
    const codec = C.struct({ a: blankIsAbsent, b: C.union(blankIsAbsent, C.int) })
    expect(right(carry(C.struct({ a: C.string, b: C.int }), { a: '', b: 7 }, codec))).toEqual({
      b: 7
    })
  })

  test.each(formats)('writing, $name', ({ carry }) => {
    const codec = C.struct({ a: shouting, b: C.union(shouting, C.int) })
    expect(right(carry(codec, { a: 'x', b: 7 }))).toEqual({ a: 'X', b: '7' })
  })
})

describe('a shared part is visited once', () => {
  let shared: AnyCodec = C.int
  for (let level = 0; level < 60; level++) shared = C.struct({ a: shared, b: shared })

  test('the text is cut', () => {
    expect(String(shared)).toContain('…')
    expect(String(shared).length).toBeLessThan(10_000)
    const many = C.struct(
      Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`k${at}`, C.list(C.int)]))
    )
    expect(String(many)).not.toContain('…')
  })

  test('in a refusal', () => {
    const codec = C.annotate({ is: () => false })(C.optional(shared))
    expect(Derive.is(codec)(undefined)).toBe(false)
    expect(Derive.parse(codec)(undefined)._tag).toBe('Left')
    expect(Derive.parse(shared)('text')._tag).toBe('Left')
  })
})

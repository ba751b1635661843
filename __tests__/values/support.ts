import fc from 'fast-check'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import { right } from '../support/results.js'

export const read = (codec, tree) => codec.decode(Json.Transcoder)(tree) as C.Result<any>

export const write = (codec, value) => codec.encode(Json.Transcoder)(value) as C.Result<any>

/** The tree that a tree becomes by being read and written. */
export const rewritten = (codec, tree) => right(write(codec, right(read(codec, tree))))

/** Checks that a codec's own samples are its values, and survive binary, JSON and use as keys. */
export const expectSoundAnswers = (codec: C.Codec<any>) => {
  const { sample, is, equals, show, schema } = (codec.shape as any).annotations
  fc.assert(
    fc.property(fc.gen(), (draw) => {
      const value = sample((min, max) => draw(fc.integer, { min, max }))
      const text = right(write(codec, value))
      const bytes = right(Binary.encode(codec)(value))
      expect(is(value)).toBe(true)
      expect(show(value)).toContain(text)
      expect(text).toMatch(new RegExp(schema.pattern ?? '', 'u'))
      expect(bytes).toEqual(right(Binary.encode(C.string)(text)))
      expect(equals(right(Binary.decode(codec)(bytes)), value)).toBe(true)
      expect(equals(right(read(codec, text)), value)).toBe(true)
      expect(C.toKey(codec)(value)).toBe(text)
    }),
    { numRuns: 40 }
  )
  for (const stranger of [undefined, null, {}, [], true]) {
    expect(is(stranger)).toBe(false)
    expect(write(codec, stranger)).toMatchObject({ left: [{ code: 'type' }] })
    expect(Binary.encode(codec)(stranger)).toMatchObject({ left: [{ code: 'type' }] })
    expect(read(codec, stranger)).toMatchObject({ left: [{ code: 'type' }] })
  }
}

/** Overlapping branches stay cheap to write through mappings and `intersect`, counted in steps. */
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { modes, type AnyCodec } from '../support/modes.js'

const DEPTH = 30

const nest = (wrap: (inner: unknown) => unknown, innermost: unknown): unknown =>
  Array.from({ length: DEPTH }).reduce(wrap, innermost)

/** A string that counts how often it is looked at. */
const counting = () => {
  const count = { steps: 0 }
  const text: AnyCodec = C.refine<string>(() => ++count.steps > 0)(C.string)
  return { count, text }
}

describe.each(modes)('$name', ({ use, toBytes, toText, toTree }) => {
  const writers = Object.entries({
    bytes: (codec: AnyCodec, value: unknown) => toBytes(codec, value)._tag === 'Right',
    text: (codec: AnyCodec, value: unknown) => toText(codec, value)._tag === 'Right',
    tree: (codec: AnyCodec, value: unknown) => toTree(codec, value)._tag === 'Right',
    is: (codec: AnyCodec, value: unknown) => Derive.is(use(codec))(value)
  })

  test.each(writers)('a mapping that copies its value, as %s', (_, accepts) => {
    const { count, text } = counting()
    const copy = (value: any) => ({ ...value })
    const codec = C.recursive<any>((self) => {
      const steps = C.list(self)
      const step = C.union(C.struct({ run: text }), C.struct({ steps }), C.struct({ steps, text }))
      return C.imap(copy, copy)(step)
    })
    const value = nest((inner) => ({ steps: [inner], text: 'a' }), { run: 'a' })
    expect(accepts(codec, value)).toBe(true)
    expect(count.steps).toBeLessThan(4 * DEPTH ** 2)
  })

  test.each(writers)('an intersect whose sides may share a key, as %s', (_, accepts) => {
    const { count, text } = counting()
    const codec = C.recursive<any>((self) => {
      const either = C.union(C.struct({ id: C.string }), C.struct({ text, next: self }))
      return C.union(C.struct({ end: text }), C.intersect(C.struct({ id: C.int }))(either))
    })
    const chain = (end: unknown) => nest((next) => ({ text: 'a', next, id: 1 }), { end })
    expect(accepts(codec, chain('a'))).toBe(true)
    expect(accepts(codec, chain(1))).toBe(false)
    expect(count.steps).toBeLessThan(8 * DEPTH ** 2)
  })
})

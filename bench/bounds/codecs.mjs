// The codecs that make a reader work hardest.
import { C } from '../transcodec.mjs'

export const jsonLike = () =>
  C.recursive((self) =>
    C.nullable(C.union(C.boolean, C.double, C.string, C.list(self), C.record(self)))
  )

/** Every member takes every map, so each is tried, at every level. */
export const overlapping = () =>
  C.recursive((self) =>
    C.union(
      ...['x', 'y', 'z'].map((key) => C.struct({ a: C.optional(self), [key]: C.optional(C.int) }))
    )
  )

export const flattenedUnion = () =>
  C.recursive((self) =>
    C.struct({ body: C.flatten(C.union(C.struct({ text: C.string }), C.struct({ a: self }))) })
  )

/** It reads none of the keys that the inputs have. */
export const ignoring = () => C.struct({ id: C.optional(C.int) })

/** Codecs that the derivations' tests share. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Fields from 'transcodec/Fields'

export const Chain: C.Codec<any> = C.recursive<any>((self) => C.struct({ next: C.optional(self) }))

export const chainOf = (length: number, end: object = {}) =>
  Array.from({ length }).reduce<object>((next) => ({ next }), end)

/** A new codec at each level, without end. */
export const endless = (level = 0): C.Codec<any> =>
  C.struct({ level: C.literal(level), kids: C.list(C.lazy(() => endless(level + 1))) })

/** Both branches go down `next` before they can tell that they do not fit. */
export const Overlapping: C.Codec<any> = C.recursive<any>((self) =>
  pipe(
    C.struct({ next: C.optional(self), end: C.int }),
    C.alt(() => C.struct({ next: C.optional(self), end: C.string }))
  )
)

export const overlappingOf = (length: number, end: unknown) =>
  Array.from({ length }).reduce<object>((next) => ({ next, end: 's' }), { end })

/** Its tree has 2^60 leaves. */
export const Shared = Array.from({ length: 60 }).reduce<C.Codec<any>>(
  (below) => C.struct({ a: C.optional(below), b: C.optional(below) }),
  C.int
)

export class Point {
  constructor(
    readonly x: number,
    readonly y: number
  ) {}

  norm() {
    return Math.hypot(this.x, this.y)
  }
}

export const PointCodec = Fields.toCodec(
  pipe(
    Fields.of((x: number) => (y: number) => new Point(x, y)),
    Fields.ap(Fields.field('x', C.int, (point: Point) => point.x)),
    Fields.ap(Fields.field('y', C.int, (point: Point) => point.y))
  )
)

export const Settings = pipe(
  C.version(1, C.struct({ name: C.string }), { implicit: true }),
  C.migrate(2, C.struct({ names: C.list(C.string) }), ({ name }) => ({ names: [name] }))
)

export const Pet = C.sum('type')({
  cat: C.struct({ lives: C.byte }),
  dog: C.struct({ good: C.boolean })
})

type Shape = { kind: string; size?: number }

export const shapes = new Map<string, C.Case<Shape>>([
  ['dot', C.struct({ kind: C.literal('dot') })],
  ['box', C.struct({ kind: C.literal('box'), size: C.int })]
])

const byKind = { keyOf: (shape: Shape) => shape.kind, field: 'kind' }

export const Selected = C.registryUnion<Shape>((registries) => registries.shapes, byKind)

export const Registered = C.registryUnion<Shape>(shapes, byKind)

export const dispatchOver = (key: C.Codec<any>) =>
  C.dispatch<string, Shape>(key, {
    ...byKind,
    codecFor: (kind) => O.fromNullable(shapes.get(kind))
  })

/** Its encoder checks nothing. */
export const Opaque = C.make<number>(
  pipe(C.string, C.imap(Number, String)),
  { encode: (to) => (value) => E.right((to.createString(String(value)) as E.Right<any>).right) },
  'numeral'
)

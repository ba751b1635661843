// A format of your own: attribute values in the manner of DynamoDB, where numbers are text.
import * as E from 'fp-ts/lib/Either.js'
import type * as C from 'transcodec'

export interface Attribute {
  readonly NULL?: true
  readonly BOOL?: boolean
  readonly N?: string
  readonly S?: string
  readonly L?: ReadonlyArray<Attribute>
  readonly M?: Readonly<Record<string, Attribute>>
}

const isInteger = (digits: string): boolean => /^-?\d{1,38}$/.test(digits)

const kindOf = ({ NULL, BOOL, N, S, L, M }: Attribute): C.TreeKind | undefined => {
  if (N !== undefined) return isInteger(N) ? 'long' : 'double'
  if (S !== undefined) return 'string'
  if (BOOL !== undefined) return 'boolean'
  return L ? 'list' : M ? 'map' : NULL ? 'null' : undefined
}

export const Attributes: C.Transcoder<Attribute> = {
  kindOf,
  getBoolean: ({ BOOL }) => BOOL,
  getNumber: ({ N }) => {
    if (N === undefined || !Number.isFinite(Number(N))) return undefined
    return isInteger(N) ? BigInt(N) : Number(N)
  },
  getString: ({ S }) => S,
  getList: ({ L }) => L,
  getKeys: ({ M }) => M && Object.keys(M),
  getField: ({ M }, key) => (M && Object.hasOwn(M, key) ? M[key] : undefined),

  createNull: () => E.right({ NULL: true }),
  createBoolean: (BOOL) => E.right({ BOOL }),
  // What the format cannot hold is refused, never changed. An exponent marks a float as one.
  createNumber: (value, width) => {
    if (!Number.isFinite(value) || Object.is(value, -0)) return E.left('not a decimal number')
    return E.right({
      N: width === 'float' || width === 'double' ? value.toExponential() : `${value}`
    })
  },
  createLong: (value) =>
    isInteger(`${value}`) ? E.right({ N: `${value}` }) : E.left('over 38 digits'),
  createString: (S) => E.right({ S }),
  createList: (L) => E.right({ L }),
  createMap: (entries) => E.right({ M: Object.fromEntries(entries) })
}

/** What a codec made by `Fields` does with its struct, as data that `compile` can spell out. */

/** How a result is made from the values of fields. */
export type Term =
  | { readonly _tag: 'field'; readonly index: number }
  | { readonly _tag: 'constant'; readonly value: unknown }
  | { readonly _tag: 'call'; readonly f: Term; readonly parts: ReadonlyArray<Term> }
  | { readonly _tag: 'record'; readonly members: ReadonlyArray<readonly [string, Term]> }

/** Each field's key in the struct, and the function that gets its value from the whole. */
export type Getters = ReadonlyArray<readonly [key: string, get: (whole: never) => unknown]>

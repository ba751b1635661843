import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'

const Item = C.struct({
  sku: pipe(C.string, C.pattern(/^[A-Z]+-\d+$/)),
  quantity: pipe(C.varint, C.range(1, 99))
})

export const Order = C.struct({
  id: C.safeInteger,
  email: C.email,
  status: C.enumName(['open', 'paid', 'shipped']),
  items: C.nonEmptyList(Item),
  note: C.optional(C.string)
})
export type Order = C.TypeOf<typeof Order>

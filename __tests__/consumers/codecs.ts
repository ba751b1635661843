/** An order that has something of all that consumers stumble on, and its JSON. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Time from 'transcodec/Time'

export const right = <A>(result: C.Result<A>): A => {
  if (E.isLeft(result)) throw new Error(C.draw(result.left))
  return result.right
}

export const Payment = C.sum('method')({ card: C.struct({ last4: C.string }), cash: C.struct({}) })

export const Order = C.struct({
  id: C.long,
  placedAt: pipe(Time.date, C.named('placed_at')),
  discount: C.nullable(C.int),
  note: C.optional(C.string),
  count: pipe(
    C.int,
    C.range(1, 9),
    C.withDefault(() => 1)
  ),
  state: C.enumName(['open', 'paid']),
  code: pipe(C.string, C.pattern(/^[A-Z]/), C.pattern(/\d$/)),
  receipt: C.bytes,
  tags: C.optional(C.list(C.string)),
  payment: Payment
})

export const order: C.TypeOf<typeof Order> = {
  id: 9007199254740993n,
  placedAt: new Date('2025-01-15T10:30:00Z'),
  discount: null,
  count: 1,
  state: 'open',
  code: 'A1',
  receipt: Uint8Array.of(1, 2),
  payment: { method: 'card', last4: '0042' }
}

export const json = {
  id: '9007199254740993',
  placed_at: '2025-01-15T10:30:00Z',
  discount: null,
  count: 1,
  state: 'open',
  code: 'A1',
  receipt: 'AQI=',
  payment: { method: 'card', last4: '0042' }
}

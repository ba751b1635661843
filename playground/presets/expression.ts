import * as C from 'transcodec'

type Expression =
  | { op: 'number'; value: number }
  | { op: 'negate'; of: Expression }
  | { op: 'add'; terms: ReadonlyArray<Expression> }

export const Expression = C.recursive<Expression>((self) =>
  C.sum('op')({
    number: C.struct({ value: C.double }),
    negate: C.struct({ of: self }),
    add: C.struct({ terms: C.list(self) })
  })
)

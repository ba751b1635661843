import * as C from 'transcodec'

/** The value of a result that must be a `Right`. */
export const right = <A>(result: C.Result<A>): A => {
  if (result._tag === 'Left') throw new Error(`expected a Right, found:\n${C.draw(result.left)}`)
  return result.right
}

/** The errors of a result that must be a `Left`. */
export const left = (result: C.Result<unknown>): C.Errors => {
  if (result._tag === 'Right') throw new Error('expected a Left, found a Right')
  return result.left
}

/** Each error of a `Left` as its code and its drawn line. */
export const drawn = (result: C.Result<unknown>) =>
  left(result).map((error) => `${error.code} | ${C.draw([error])}`)

export const fromHex = (hex: string) => new Uint8Array(Buffer.from(hex.replaceAll(' ', ''), 'hex'))

export const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex')

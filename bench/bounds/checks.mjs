// What a case expects of its result, given the count of the pieces in its input.
import assert from 'node:assert'
import { right } from '../transcodec.mjs'

const sizeOf = (value) => value.length ?? value.size ?? Object.keys(value).length

/** The part that `select` picks has an item or a key for each piece. */
export const hasAll =
  (select = (value) => value) =>
  (result, count) =>
    assert.equal(sizeOf(select(right(result))), count)

export const gives = (value) => (result) => assert.deepStrictEqual(right(result), value)

export const failsWith =
  (code, errors = 1) =>
  (result) =>
    assert.deepStrictEqual(
      result.left?.map((error) => error.code),
      Array(errors).fill(code)
    )

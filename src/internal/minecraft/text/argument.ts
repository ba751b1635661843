/** The arguments of a translation: components, numbers and booleans. */
import { shortestFloat } from '../../base/floats.js'
import type { Codec } from '../../codec/codec.js'
import { impl, type Engine } from '../../codec/define.js'
import { anyOf } from '../../combinators/alt.js'
import { refine } from '../../combinators/check.js'
import { decoderOf } from '../../combinators/halves.js'
import { list } from '../../combinators/list.js'
import { double, int, long } from '../../combinators/numbers.js'
import { boolean } from '../../combinators/scalar.js'
import { mismatch } from '../../wire/tree.js'
import { byKind, replacing } from '../forms.js'
import type { Argument, Component } from './model.js'

/** A number that not every format would give back becomes the text that the game shows for it. */
const fromNumber = (value: number | bigint): Argument =>
  Number.isFinite(Number(value)) && `${Number(value)}` === `${value}`
    ? Number(value)
    : { type: 'text', text: `${value}` }

/** NBT has no booleans but the bytes 0 and 1, and numbers are never written as bytes. */
const readScalar: Engine['fromTree'] = (input, run) => {
  const flag = run.format.getBoolean(input)
  if (flag !== undefined) return flag
  const kind = run.format.kindOf(input)
  const value = run.format.getNumber(input, kind === 'long' ? 'long' : 'double')
  if (value === undefined) return mismatch(run, 'a finite number', input)
  return fromNumber(kind === 'float' ? shortestFloat(Number(value)) : value)
}

const readPacked: Engine['fromTree'] = (input, run) =>
  Array.from<number | bigint, Argument>(run.format.getArray?.(input) ?? [], fromNumber)

/** A list of arguments. In NBT, a list of like numbers may come as a packed array. */
export const makeArguments = (component: Codec<Component>): Codec<ReadonlyArray<Argument>> => {
  const finite = refine<number>(Number.isFinite, 'expected a finite number')(double)
  const scalar = decoderOf<Argument>(readScalar)
  const argument = replacing(anyOf<Argument, unknown>([boolean, finite, component]), {
    fromTree: byKind<Argument>('a component, a number or a boolean', {
      boolean,
      number: scalar,
      string: component,
      list: component,
      map: component
    }),
    toTree: (value, run, depth) => {
      if (typeof value !== 'number')
        return impl(typeof value === 'boolean' ? boolean : component).toTree(value, run, depth)
      if (!Number.isSafeInteger(value) || Object.is(value, -0))
        return impl(finite).toTree(value, run, depth)
      return (value | 0) === value
        ? impl(int).toTree(value, run, depth)
        : impl(long).toTree(BigInt(value), run, depth)
    }
  })
  const all = list(argument)
  return replacing(all, { fromTree: byKind('a list', { list: all, array: decoderOf(readPacked) }) })
}

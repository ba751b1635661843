/**
 * The State monad that reads bytes.
 *
 * @module transcodec/Get
 */

export {
  alt,
  ap,
  bind,
  ChainRec,
  Do,
  fail,
  flatMap,
  map,
  Monad,
  of,
  remaining,
  replicate,
  run,
  take,
  traverse
} from './internal/wire/get.js'
export type { Get } from './internal/wire/get.js'
export { fromState, toState } from './internal/wire/state.js'
export type { State } from './internal/wire/state.js'

/** What making one random value may cost, and what is thrown where none is found. */
import type { Impl } from '../../engine/define.js'

/** Thrown where no value could be found for a codec. The choices around it try something else. */
export interface Stuck {
  readonly stuck: Impl
}

/** Whether something that was thrown is `Stuck`. */
export const isStuck = (thrown: unknown): thrown is Stuck =>
  typeof thrown === 'object' && thrown !== null && 'stuck' in thrown

/** The cost of the value that is being made. */
export interface Effort {
  /** Its parts so far. */
  size: number
  /** The lazy codecs around the part in hand. */
  depth: number
  /** The parts that were made and thrown away. */
  wasted: number
  /** The filters that have given up once, and are not worth another long search. */
  barren: Set<unknown>
  /** The size that it must stay under, while drawn values dictate how large its parts are. */
  ceiling?: number
}

const ROOMY_SIZE = 200
const ROOMY_DEPTH = 8
/** How many lazy codecs a value may go through. */
export const MAX_DEPTH = 128
/** How many values in a row may be refused. */
export const MAX_TRIES = 5000
/** How many parts may be discarded for one value. */
export const MAX_WASTED = 100_000
/** How many parts may be discarded by a source that is only tried briefly. */
export const MAX_WASTED_BRIEFLY = 1000

/** Whether the value is large enough, and should be finished in the shortest way. */
export const isFull = ({ size, depth }: Effort): boolean => size > ROOMY_SIZE || depth > ROOMY_DEPTH

/** How many more parts the value may have. */
export const roomLeft = ({ size, ceiling = Infinity }: Effort): number =>
  Math.max(0, ceiling - size)

/** Forgets the parts made since the value had this size, and tells whether to go on. */
export const discard = (effort: Effort, size: number): boolean => {
  effort.wasted += effort.size - size + 1
  effort.size = size
  return effort.wasted < MAX_WASTED
}

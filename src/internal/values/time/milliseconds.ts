/** The unit of a `Date`. */

/** The nanoseconds of a millisecond. */
export const MILLISECOND = 1_000_000n

/** Nanoseconds since 1970 as whole milliseconds. */
export const toMilliseconds = (nanoseconds: bigint): number => {
  // Division rounds towards 1970, but digits are cut towards the past.
  const cut = ((nanoseconds % MILLISECOND) + MILLISECOND) % MILLISECOND
  return Number((nanoseconds - cut) / MILLISECOND)
}

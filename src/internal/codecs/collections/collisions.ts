/**
 * Engines hash a bigint by its lowest 64 bits, so a `Map` or a `Set` of many that differ only above
 * those takes quadratic time to fill.
 */
import { fail, retriesOf } from '../../run/issues.js'
import type { Failed, Run } from '../../run/run.js'

/** Whether a value is a bigint with bits that its hash ignores. */
export const isWideBigint = (value: unknown): value is bigint =>
  typeof value === 'bigint' && BigInt.asIntN(65, value) !== value

/** Records a `limit` if too many of these keys would collide. */
export const refuseCollisions = (run: Run, keys: ReadonlyArray<unknown>): Failed | undefined => {
  const most = 2 * retriesOf(run)
  if (keys.length <= most) return undefined
  const counts = new Map<string, number>()
  for (const key of keys) {
    if (!isWideBigint(key)) continue
    const low = BigInt.asUintN(64, key < 0n ? -key : key).toString(32)
    const count = (counts.get(low) ?? 0) + 1
    if (count > most)
      return fail(
        run,
        'limit',
        `more than ${most} bigints share their lowest 64 bits; raise limits.maxDepth`
      )
    counts.set(low, count)
  }
  return undefined
}

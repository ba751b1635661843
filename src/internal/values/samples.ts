/** Parts of sample values, for `Arbitrary.of`. */

/** A source of random integers. Both bounds are inclusive. */
export type Random = (min: number, max: number) => number

/** One of the items. */
export const sampleOf = <A>(random: Random, items: ArrayLike<A>): A =>
  items[random(0, items.length - 1)]

/** Text of `min` to `max` characters of an alphabet. */
export const sampleText = (random: Random, alphabet: string, min: number, max: number): string =>
  Array.from({ length: random(min, max) }, () => sampleOf(random, alphabet)).join('')

/** A short word in lower case. */
export const sampleWord = (random: Random): string =>
  sampleText(random, 'abcdefghijklmnopqrstuvwxyz', 1, 8)

/** One to three words with slashes between them. */
export const samplePath = (random: Random): string =>
  Array.from({ length: random(1, 3) }, () => sampleWord(random)).join('/')

/** How many cases a random test tries. A test file that imports this is part of `npm run test:long`. */

/** Set by jest.long.config.js. */
const isLong = 'fullSample' in globalThis

/** `full` in the long project and a fifth of it in the quick one, unless `RUNS` gives the number. */
export const runsOf = (full: number): number =>
  Number(process.env.RUNS ?? (isLong ? full : Math.ceil(full / 5)))

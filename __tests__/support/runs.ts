/** How many cases a random test tries. A test file that imports this is part of `npm run test:long`. */

/** `full` in the long project and a fifth of it in the quick one, unless `RUNS` gives the number. */
export const runsOf = (full: number): number =>
  Number(process.env.RUNS ?? (globalThis.fullSample ? full : Math.ceil(full / 5)))

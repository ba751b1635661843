// Times contestants side by side: a loop each, interleaved rounds, and the best round of each.
const ROUNDS = Number(process.env.ROUNDS ?? 60)
const ROUND_NS = 5e6

const AsyncFunction = (async () => undefined).constructor
let loops = 0

// Generated, so that no two contestants share a call site and its type feedback. Each result is
// stored, so that the engine cannot skip making it.
const loopFor = (isAsync) =>
  new (isAsync ? AsyncFunction : Function)(
    'run',
    'input',
    'count',
    'kept',
    `/* ${loops++} */
    const start = process.hrtime.bigint()
    for (let i = 0; i < count; i++) kept.result = ${isAsync ? 'await ' : ''}run(input)
    return Number(process.hrtime.bigint() - start)`
  )

/** Nanoseconds a call, by name. A contestant is `{ run, input, check }`; `check` sees one result. */
export const race = async (contestants) => {
  const runners = []
  for (const [name, { run, input, check }] of Object.entries(contestants)) {
    const result = run(input)
    await check(await result)
    const loop = loopFor(result instanceof Promise)
    const kept = { result }
    const time = (count) => loop(run, input, count, kept)
    let count = 1
    // Finding the count warms the code up too.
    for (let pass = 0; pass < 3; pass++)
      while ((await time(count)) < ROUND_NS) count = Math.ceil(count * 1.5)
    runners.push({ name, time, count, best: Infinity })
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const runner of runners)
      runner.best = Math.min(runner.best, (await runner.time(runner.count)) / runner.count)
  }
  return Object.fromEntries(runners.map(({ name, best }) => [name, best]))
}

/** The workloads named in WORKLOADS, or all of them. */
export const chosen = (workloads) =>
  Object.entries(workloads).filter(
    ([name]) => process.env.WORKLOADS?.split(',').includes(name) ?? true
  )

// A short run of the fuzzer. `npm run fuzz` is the long one.
import { runsOf } from '../support/runs.js'
import { binaryTargets } from './binary.js'
import { draw } from './checks.js'
import { itemTargets } from './items.js'
import { randomFor } from './mutate.js'
import { textTargets } from './text.js'

const INPUTS = runsOf(600)

test.each([...binaryTargets(30), ...itemTargets(30), ...textTargets(30)])(
  '$name',
  async (target) => {
    const verdicts = new Set<boolean>()
    for (let index = 0; index < INPUTS; index++) {
      const random = randomFor(1, index)
      const [subject, input] = draw(random, target)
      try {
        verdicts.add(await subject.check(input, random))
      } catch (cause) {
        const shown = JSON.stringify(typeof input === 'string' ? input : [...input])
        throw new Error(`${subject.name} on ${shown}`, { cause })
      }
    }
    // Damage that is always refused, or never, would test little.
    expect(verdicts).toEqual(new Set([true, false]))
  }
)

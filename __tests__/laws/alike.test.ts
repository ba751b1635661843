import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { build } from './support/build.js'
import { roughInput } from './support/inputs.js'
import { law, spellResult } from './support/law.js'
import type { Draw } from './support/model.js'
import { changeOne, damaged, isPlainObject, withStrangers } from './support/values.js'

const withThrowingGetter = (value: unknown, draw: Draw) => {
  const get = () => {
    throw new Error('the getter threw')
  }
  const spoil = (part: object) =>
    Object.defineProperty(part, draw.pick([...Object.keys(part), 'a']), { get, enumerable: true })
  return changeOne(value, draw, spoil, isPlainObject)
}

const withCycle = (value: unknown, draw: Draw) => {
  const tie = (part: object) =>
    Object.defineProperty(part, draw.pick([...Object.keys(part), 'a']), {
      value: part,
      enumerable: true
    })
  return changeOne(value, draw, tie, isPlainObject)
}

/** A cycle is followed down to `maxDepth`, which is slow, so there are few of them. */
const spoiled = (value: unknown, draw: Draw) =>
  (draw.oneIn(12) ? withCycle : draw.pick([damaged, withStrangers, withThrowingGetter]))(
    value,
    draw
  )

law('Alike: plain and compiled codecs give the same results, and is agrees with parse', {
  atLeast: { written: 1, refused: 0.5, read: 1, 'not read': 0.3 },
  check: ({ recipe, model, format, draw, count, fail }) => {
    const plain = model.codec
    const compiled = C.compile(plain)
    const lax = build(recipe, { isLax: true })
    const compare = (verb: 'encode' | 'decode', input: unknown) => {
      const results = [plain, compiled].map((codec) => format[verb](codec)(input))
      const [byPlain, byCompiled] = results.map(spellResult)
      // Where the stack ends depends on what the engine has optimised by then, so only the code counts.
      const arePastLimits = results.every(
        (result) => result._tag === 'Left' && result.left.at(-1)?.code === 'limit'
      )
      const ranOut = arePastLimits && /the stack ended/.test(byPlain + byCompiled)
      if (byPlain !== byCompiled && !ranOut)
        fail(`they ${verb} differently`, { input, byPlain, byCompiled })
      return results[0]._tag === 'Right'
    }
    for (let turn = 0; turn < 3; turn++) {
      const drawn = model.value(draw())
      const value = turn === 0 ? drawn : spoiled(drawn, draw())
      count(compare('encode', value) ? 'written' : 'refused')

      const parsed = Derive.parse(plain)(value)
      const [plainIs, compiledIs] = [plain, compiled].map((codec) => Derive.is(codec)(value))
      if (plainIs !== compiledIs || plainIs !== (parsed._tag === 'Right'))
        fail('is and parse disagree', { value, plainIs, compiledIs, parsed: spellResult(parsed) })

      const input = roughInput(lax, format, draw())
      if (input._tag === 'Right') count(compare('decode', input.right) ? 'read' : 'not read')
    }
  }
})

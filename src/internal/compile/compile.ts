/** `compile`: a codec whose directions try generated code first. */
import type { Codec } from '../../Codec.js'
import type { TranscoderReader } from '../../Transcoder.js'
import type { Guarded } from '../derive/is.js'
import type { Preparable } from '../engine/adapters.js'
import { define, impl } from '../engine/define.js'
import { sharedMapOf } from '../engine/sharedMap.js'
import type { WithItemCode } from '../formats/items/format.js'
import { Transcoder } from '../formats/json/transcoder.js'
import { TextWriter } from '../formats/json/write.js'
import { right } from '../run/either.js'
import type { Result } from '../run/errors.js'
import { resolveOptions, type Options } from '../run/limits.js'
import { remember } from '../run/objects.js'
import { extrasOf, FAILED, type Run } from '../run/run.js'
import { hasPlainValues } from '../tree/access.js'
import { entryOf } from './entry.js'
import { generate, mustBePlain, preparer, tryFast, type Fast } from './fast.js'
import { fromJson } from './fromJson.js'
import { generatedGuard } from './guard.js'
import { itemDirection } from './items/directions.js'
import { reading } from './read.js'
import { text, values } from './targets.js'
import { toJson } from './toJson.js'
import { writing } from './write.js'

/** Runs a direction of the plain codec, with all compiled codecs further in staying plain. */
const startOver = <P extends Array<unknown>>(
  run: Run,
  step: (...parameters: P) => unknown,
  ...parameters: P
): unknown => {
  const extras = extrasOf(run)
  extras.plain = true
  try {
    return step(...parameters)
  } finally {
    extras.plain = false
  }
}

const places = [undefined, 'field'] as const

const canGenerate = (): boolean => {
  try {
    return new Function('return true')() === true
  } catch {
    return false
  }
}

/**
 * The same codec, specialised with `new Function` for binary, JSON, CBOR, MessagePack and
 * `Derive.is`. Results and errors are those of the plain codec, which runs wherever code
 * generation is refused. Compile the outermost codec, once. On bad input your functions run twice.
 */
export const compile = <A, K>(codec: Codec<A, K>): Codec<A, K> => {
  const plain = impl(codec)
  if (!canGenerate()) return codec

  const fastRead = generate(reading, plain)
  const fastWrite = generate(writing, plain)
  const fastFromJson = places.map((place) => generate(fromJson, plain, place))
  const fastToValues = places.map((place) => generate(toJson(values), plain, place))
  const fastToText = places.map((place) => generate(toJson(text), plain, place))

  const prepare = preparer(plain)
  const byJob = {
    read: fastRead,
    write: fastWrite,
    readJson: fastFromJson[0],
    writeJsonText: fastToText[0]
  }

  const compiled = define<A, K>(plain.origin, plain.node, plain.traits, {
    accept: plain.accept,
    read: (cursor, depth) => {
      if (cursor.observer || mustBePlain(cursor)) return plain.read(cursor, depth)

      const value = tryFast(fastRead(), undefined, cursor, depth)
      return value !== FAILED ? value : startOver(cursor, plain.read, cursor, depth)
    },
    write: (value, sink, depth, discriminators) => {
      if (discriminators || mustBePlain(sink))
        return plain.write(value, sink, depth, discriminators)

      if (tryFast(fastWrite(), value, sink, depth) !== FAILED) return

      startOver(sink, plain.write, value, sink, depth)
    },
    fromTree: (input, run, depth, place) => {
      if (!hasPlainValues(run.format) || sharedMapOf(place) || mustBePlain(run))
        return plain.fromTree(input, run, depth, place)
      const value = tryFast(fastFromJson[place ? 1 : 0](), input, run, depth)
      return value !== FAILED ? value : startOver(run, plain.fromTree, input, run, depth, place)
    },
    toTree: (value, run, depth, place) => {
      const fast =
        run.format === Transcoder ? fastToValues : run.format instanceof TextWriter && fastToText
      if (!fast || (place && place !== 'field') || mustBePlain(run))
        return plain.toTree(value, run, depth, place)
      const tree = tryFast(fast[place ? 1 : 0](), value, run, depth)
      return tree !== FAILED ? tree : startOver(run, plain.toTree, value, run, depth, place)
    }
  })

  const decode = <T>(from: TranscoderReader<T>, options?: Options): ((input: T) => Result<A>) => {
    const withRun = compiled.decode(from, options) as (input: unknown) => Result<A>
    if (from !== Transcoder) return withRun
    prepare(fastFromJson[0])
    return entryOf(fastFromJson[0], resolveOptions(options).limits.maxDepth, {
      succeeded: (value) => right(value as A),
      gaveUp: codec.decode(Transcoder, options),
      withRun
    })
  }

  const encode: Codec<A>['encode'] = (to, options) => {
    if (to === Transcoder) prepare(fastToValues[0])
    return compiled.encode(to, options)
  }

  const others = new Map<object, () => Fast>()
  const itemCode: WithItemCode['itemCode'] = (format, way) => {
    const direction = itemDirection(format, way)
    const fast = remember(others, direction, () => generate(direction, plain))
    prepare(fast)
    return (value, run, depth) => (mustBePlain(run) ? FAILED : tryFast(fast(), value, run, depth))
  }
  const result: Codec<A, K> & WithItemCode & Guarded & Preparable = {
    ...compiled,
    decode,
    encode,
    prepare: (job) => prepare(byJob[job]),
    toString: plain.toString,
    guard: generatedGuard(plain, prepare),
    itemCode
  }
  return result
}

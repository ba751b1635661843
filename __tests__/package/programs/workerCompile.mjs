// A worker that binds functions of compiled codecs, at start-up and later, and reports what they do.
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'

let generatedChecks = 0

// Generated code is seen at work by its check of the age: on its way to the host's `Function`, its
// text is changed to count each comparison with 150. The host still decides whether to refuse it.
globalThis.Function = new Proxy(Function, {
  construct: (Native, parts) => {
    const source = parts.at(-1).replace(/\b150\b/g, '(checked(), 150)')
    const unit = new Native('checked', ...parts.slice(0, -1), source)
    return (...parameters) => unit(() => generatedChecks++, ...parameters)
  }
})

const canGenerate = () => {
  try {
    return new Function('return true')()
  } catch {
    return false
  }
}

const Tags = C.lazy(() => C.list(C.string))
const User = C.struct({ name: C.string, age: C.range(0, 150)(C.int), tags: Tags })
const Unchecked = C.struct({ name: C.string, age: C.int, tags: Tags })
const [good, bad] = [36, 200].map((age) => ({ name: 'Ada', age, tags: ['a'] }))

/** For each function: how it is bound to a codec, and how its input is made from a value. */
const uses = {
  'Json.fromValue': [Json.fromValue],
  'Json.toValue': [Json.toValue],
  'Json.standard': [(codec) => Json.standard(codec)['~standard'].validate],
  'Derive.is': [Derive.is]
}
for (const [name, format] of Object.entries({ Json, Binary, Cbor, MessagePack })) {
  uses[`${name}.encode`] = [format.encode]
  uses[`${name}.decode`] = [format.decode, (value) => format.encode(Unchecked)(value).right]
}

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]))

const bindAll = (codec) => mapValues(uses, ([bind]) => bind(codec))

/** What each function gives for good and bad input, and which of them ran generated code. */
const exercise = (functions, codec) => {
  const generated = []
  const results = mapValues(functions, (call, name) => {
    const [, inputOf = (value) => value] = uses[name]
    const before = generatedChecks
    const accepted = call(inputOf(good))
    if (generatedChecks > before) generated.push(name)
    return [accepted, call(inputOf(bad))]
  })
  return { results: { ...results, 'Json.schema': Json.schema(codec) }, generated }
}

// Nothing is called at start-up, and no codec is used twice, so binding alone has to generate.
const couldGenerate = canGenerate()
const boundEarly = mapValues(uses, ([bind]) => bind(C.compile(User)))
const compiledEarly = C.compile(User)

export default {
  test() {
    const compiledLate = C.compile(User)
    const report = {
      names: Object.keys(uses),
      canGenerate: { atStartUp: couldGenerate, later: canGenerate() },
      plain: exercise(bindAll(User), User),
      boundEarly: exercise(boundEarly, compiledEarly),
      boundLate: exercise(bindAll(compiledEarly), compiledEarly),
      compiledLate: exercise(bindAll(compiledLate), compiledLate)
    }
    console.log(JSON.stringify(report))
  }
}

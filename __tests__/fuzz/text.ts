/** The targets that read text: JSON, JSON Lines, query strings, SNBT, numbers, times and URIs. */
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as NumberType from 'transcodec/NumberType'
import * as Params from 'transcodec/Params'
import * as Snbt from 'transcodec/Snbt'
import * as Stream from 'transcodec/Stream'
import * as Time from 'transcodec/Time'
import { collect } from '../stream/chunks.js'
import type { AnyCodec } from '../support/modes.js'
import { right } from '../support/results.js'
import { accepted, ensure, must, same, survives, type Subject, type Target } from './checks.js'
import { oneOf, split } from './mutate.js'
import * as samples from './samples.js'

const utf32 = (text: string): Buffer =>
  Buffer.from(Uint32Array.from([...text], (point) => point.codePointAt(0) as number).buffer)

const encodings: ReadonlyArray<(text: string) => Uint8Array> = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  utf32,
  (text) => utf32(text).swap32()
]

const saved = (text: string): Array<Uint8Array> =>
  encodings.flatMap((encode) => [text, `\ufeff${text}`].map((all) => new Uint8Array(encode(all))))

const readRaw = Json.decode(C.raw)
const writeRaw = Json.encode(C.raw)

const natively = (text: string): unknown => {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''))
  } catch {
    return undefined
  }
}

/** What no format can hold, though JSON's grammar allows it: 1e999, and half of a surrogate pair. */
const isUnwritable = (value: unknown): boolean =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flat().some(isUnwritable)
    : typeof value === 'string'
      ? /\p{Surrogate}/u.test(value)
      : value === Infinity || value === -Infinity

const jsonSyntax: Subject<string> = {
  name: 'raw',
  samples: samples.jsonTexts,
  check: (text, random) => {
    const [result, native] = [readRaw(text), natively(text)]
    if (!accepted(result)) {
      if (native === undefined) ensure(result.left[0].line !== undefined, 'no line', result)
      else ensure(isUnwritable(native), 'JSON.parse reads it', result)
      return false
    }
    ensure(native !== undefined, 'JSON.parse refuses it')
    if (isUnwritable(native)) return true
    const written = must('what was read cannot be written', writeRaw(result.right))
    same('JSON.parse reads another value', JSON.parse(written), native)
    if (!/\p{Surrogate}/u.test(text)) {
      const fromBytes = must('its bytes are refused', readRaw(oneOf(random, encodings)(text)))
      same('its bytes read differently', must('unwritable', writeRaw(fromBytes)), written)
    }
    return true
  }
}

const jsonBytes: Subject<Uint8Array> = {
  name: 'raw',
  samples: samples.jsonTexts.flatMap(saved),
  check: (bytes) => {
    const result = readRaw(bytes)
    if (!accepted(result)) return false
    const written = writeRaw(result.right)
    if (accepted(written)) {
      const again = must('what was written cannot be read', readRaw(written.right))
      same('the second writing differs', writeRaw(again), written)
    }
    return true
  }
}

/** One leaf of the composed codecs reads an int in a `transform`, whose refusal is rightly `custom`. */
const withoutRefusals = (codec: unknown, errors: C.Errors): C.Result<never> => {
  const isReworded = (message: string) =>
    /(the value is not valid|reworded)$/.test(message) && `${codec}`.includes('transform(raw)')
  const isRefusal = ({ code, message }: C.CodecError) =>
    code === 'custom' &&
    (/^(Labelled: )*expected (int|-2147483648 to 2147483647), found /.test(message) ||
      isReworded(message))
  const left = errors.map((error) => (isRefusal(error) ? { ...error, code: 'invalid' } : error))
  return { _tag: 'Left', left: left as unknown as C.Errors }
}

const json = ({ codec, values }: samples.Example, texts: Array<string> = []): Subject<string> => {
  const compiled = C.compile(codec)
  const [read, readFast] = [Json.decode(codec), Json.decode(compiled)]
  const [write, writeFast] = [Json.encode(codec), Json.encode(compiled)]
  return {
    name: String(codec),
    samples: [...texts, ...values.map(write).map(right)],
    check: (text) => {
      const [result, fast] = [read(text), readFast(text)]
      same('compiled reads differently', fast, result)
      if (!accepted(result._tag === 'Left' ? withoutRefusals(codec, result.left) : result))
        return false
      const value = must('refused', result)
      const written = survives(value, write, read)
      same('compiled writes differently', must('compiled fails', writeFast(value)), written)
      return true
    }
  }
}

const jsonLines = (): Subject<Uint8Array> => {
  const codec = C.struct({ id: C.long, name: C.optional(C.string) })
  const read = Stream.decodeJsonLines(codec)
  const [readOne, writeOne] = [Json.decode(codec), Json.encode(codec)]
  return {
    name: String(codec),
    samples: saved('{"id":1,"name":"é😀"}\r\n\n{"id":9007199254740993}\r{"id":3}\n'),
    check: async (bytes, random) => {
      const whole = await collect(read([bytes]))
      same('the chunks change the results', await collect(read(split(random, bytes))), whole)
      for (const result of whole) {
        if (accepted<C.TypeOf<typeof codec>>(result)) survives(result.right, writeOne, readOne)
        else ensure(result.left[0].line !== undefined, 'no line', result)
      }
      return whole.every(accepted)
    }
  }
}

const queries = (): Array<Subject<string>> => {
  const row = C.sum('is')({ n: C.struct({ n: C.optional(C.double) }), m: C.record(C.string) })
  const search = C.struct({ on: C.boolean, ids: C.list(C.long), rows: C.list(row) })
  const texts = [
    '?on=yes&ids=1&ids[]=2&q=caf%C3%A9+au+lait',
    'on=0&rows.0.is=n&rows[0][n]=-1.5&rows[1].is=m&rows.1.__proto__='
  ]
  return [search, C.unknown].map((codec: AnyCodec) => {
    const [read, write] = [Params.decode(codec), Params.encode(codec)]
    return {
      name: String(codec),
      samples: texts,
      check: (text) => {
        const result = read(text)
        if (!accepted(result)) return false
        // Not all that is read can be written, such as a list of one in an `unknown`.
        const written = write(result.right)
        if (accepted(written)) same('it reads back differently', read(`${written.right}`), result)
        return true
      }
    }
  })
}

const snbt = (syntax: Snbt.Syntax): Subject<string> => {
  const [read, write] = [Snbt.read({ syntax }), Snbt.write({ syntax })]
  const written = samples.tags
    .slice(0, 8)
    .map(write)
    .flatMap((text) => (text._tag === 'Right' && text.right.length < 200 ? [text.right] : []))
  return {
    name: syntax,
    samples: [...samples.snbtTexts, ...written],
    check: (text) => {
      const result = read(text)
      if (accepted(result)) survives(result.right, write, read)
      else ensure(result.left[0].line !== undefined, 'no line', result)
      return result._tag === 'Right'
    }
  }
}

/** A codec that is a string in trees. */
const textual = (codec: AnyCodec, texts: ReadonlyArray<string>): Subject<string> => {
  const [read, write] = [codec.decode(Json.Transcoder), codec.encode(Json.Transcoder)]
  return {
    name: String(codec),
    samples: texts,
    check: (text) => {
      const result = read(text)
      if (accepted(result)) survives(result.right, write, read)
      return result._tag === 'Right'
    }
  }
}

const numbers = (type: NumberType.NumberType<any>): Array<Subject<string>> => {
  const isInRange = NumberType.isInRange(type)
  const parsers = [
    NumberType.parse(type),
    ...type.radices.flatMap((radix) => [
      NumberType.parse(type, radix),
      NumberType.parseStrict(type, radix)
    ])
  ]
  const parsing: Subject<string> = {
    name: `parse(${type.name})`,
    samples: samples.numberTexts,
    check: (text, random) => {
      const result = oneOf(random, parsers)(text)
      if (!accepted(result)) return false
      const isSpecial = typeof result.right === 'number' && /NaN|Infinity/.test(text)
      ensure(isSpecial || isInRange(result.right), 'out of range', result)
      return true
    }
  }
  return [parsing, textual(NumberType.codec(type), samples.numberTexts)]
}

export const textTargets = (codecs: number): Array<Target> => [
  { name: 'JSON, against JSON.parse', weight: 45, subjects: [jsonSyntax] },
  { name: 'JSON, five encodings', weight: 50, subjects: [jsonBytes] },
  { name: 'JSON, records', weight: 3, subjects: samples.records.map((each) => json(each)) },
  {
    name: 'JSON, composed codecs',
    weight: 10,
    subjects: samples.composed('json', codecs).map((each) => json(each))
  },
  {
    name: 'JSON, text components',
    weight: 3,
    subjects: [json(samples.component, samples.componentTexts)]
  },
  { name: 'JSON Lines', weight: 2, subjects: [jsonLines()] },
  { name: 'Params', weight: 10, subjects: queries() },
  { name: 'SNBT', weight: 60, subjects: [snbt('modern'), snbt('legacy')] },
  { name: 'NumberType', weight: 340, subjects: NumberType.values.flatMap(numbers) },
  {
    name: 'Time',
    weight: 60,
    subjects: Object.entries(samples.timeTexts).map(([name, texts]) => textual(Time[name], texts))
  },
  { name: 'uri', weight: 180, subjects: [textual(C.uri, samples.uriTexts)] }
]

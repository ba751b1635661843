/** Codecs around one other codec: checks, mappings, absence, secrets and embeds. */
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'
import * as Nbt from 'transcodec/Nbt'
import { diceOf, digest } from '../dice.js'
import { hasNoBytes, isNullOrLeftOut, writesNoKey } from '../exceptions.js'
import { binary, cbor, jsonText, messagePack, nbt, type AnyCodec, type Format } from '../formats.js'
import type { Row, Sample, Site } from '../model.js'
import { isPlainObject, spell, unbox } from '../values.js'

type Wrap = (codec: any) => any

const anywhere = ['field', 'value', 'map', 'key'] as const

/** A wrapper that leaves the values as they are. */
const around = (wrap: (site: Site, part: Sample) => Wrap, rest?: Partial<Row>): Row => ({
  sorts: anywhere,
  parts: ['same'],
  build: (site) => {
    const part = site.same()
    return { codec: wrap(site, part)(part.codec), value: part.value }
  },
  ...rest
})

/** A check that refuses one value in four. Any change to a value may change its verdict. */
const checking = (wrap: (accepts: (value: unknown) => boolean) => Wrap): Row =>
  around(
    (site) => {
      const salt = site.dice.below(100)
      return wrap((value) => {
        site.step()
        return site.isLax || digest(salt + spell(value)) % 4 !== 0
      })
    },
    { meets: ['struct', 'list', 'set', 'lazy'], traits: ['judges'] }
  )

const complaint = (value: unknown) => `${spell(value)} will not do`

const raise = (value: unknown): never => {
  throw new Error(complaint(value))
}

/** A function that gives one of the part's values, as a default. */
const standIn = (site: Site, part: Sample) => {
  const seed = site.dice.below(1000)
  return () => {
    site.unwritable()
    return part.value({ ...diceOf(seed), fuel: 0 })
  }
}

const embedding = (embed: (codec: AnyCodec) => unknown, format: Format): Row => ({
  sorts: ['value'],
  parts: ['value'],
  weight: 0.5,
  traits: ['embeds'],
  build: (site) => {
    // JSON and bytes are embedded in every format, and the others only in binary.
    const formatIn = (whole: Format) =>
      [jsonText, binary].includes(format) || site.formatIn(whole) === binary
        ? format
        : site.formatIn(whole)
    const part = site.inner(0, { formatIn })
    return { codec: embed(part.codec) as AnyCodec, value: part.value }
  }
})

export const wrappers: Record<string, Row> = {
  refine: checking((accepts) => C.refine(accepts, 'refused')),
  check: checking((accepts) => C.check((it) => (accepts(it) ? [] : [{ message: complaint(it) }]))),
  validate: checking((accepts) =>
    C.validate((it) => (accepts(it) ? E.right(it) : E.left(complaint(it))))
  ),
  throwingRefine: checking((accepts) => C.refine((it) => accepts(it) || raise(it), 'refused')),
  lazy: around(() => (codec) => C.lazy(() => codec), {
    weight: 3,
    meets: ['record', 'sensitive'],
    traits: ['mirrors']
  }),
  label: around(() => C.label('Label'), { weight: 0.5, traits: ['mirrors'] }),
  withMessage: around(() => C.withMessage('reworded'), { weight: 0.5, traits: ['judges'] }),
  compile: around(() => C.compile, { weight: 0.3, traits: ['mirrors'] }),
  cborTagged: around(() => Cbor.tagged(1000), { sorts: ['value'], meets: ['nullable', 'union'] }),
  withDefault: around((site, part) => C.withDefault(standIn(site, part)), {
    sorts: ['field', 'value', 'map'],
    weight: 2,
    meets: ['option', 'nullable', 'optional'],
    exception: (value, ...rest) =>
      isPlainObject(value) && value._tag !== 'None' && writesNoKey(value, ...rest)
  }),
  fallback: around((site, part) => C.fallback(standIn(site, part)), {
    sorts: ['field', 'value'],
    traits: ['judges']
  }),
  sensitive: {
    sorts: anywhere,
    parts: ['same'],
    traits: ['hides', 'judges'],
    build: (site) => {
      const part = site.same(0, { isSecret: true })
      return { codec: C.sensitive(part.codec), value: part.value }
    }
  },
  imapToBox: {
    sorts: anywhere,
    parts: ['same'],
    build: (site) => {
      const key = site.key()
      const part = site.same()
      const box = (value: unknown) => ({ [key]: value })
      const counted = (change: Wrap) => (value: unknown) => {
        site.step()
        return change(value)
      }
      return {
        codec: C.imap(
          counted(box),
          counted((boxed) => unbox(boxed, key))
        )(part.codec),
        value: (draw) => box(part.value(draw))
      }
    }
  },
  nullable: {
    sorts: ['value'],
    parts: ['value'],
    weight: 2,
    exception: (value, ...rest) => value !== null && isNullOrLeftOut(value, ...rest),
    build: (site) => {
      const part = site.inner()
      return {
        codec: C.nullable(part.codec),
        value: (draw) => (draw.oneIn(3) ? null : part.value(draw))
      }
    }
  },
  option: {
    sorts: ['value'],
    parts: ['value'],
    weight: 2,
    exception: (value, ...rest) => O.isSome(value) && isNullOrLeftOut(value.value, ...rest),
    build: (site) => {
      const part = site.inner()
      return {
        codec: C.option(part.codec),
        value: (draw) => (draw.oneIn(3) ? O.none : O.some(part.value(draw)))
      }
    }
  },
  jsonEmbed: embedding(Json.embed, jsonText),
  binaryEmbed: embedding(Binary.embed, binary),
  cborEmbed: embedding(Cbor.embed, cbor),
  messagePackEmbed: embedding(MessagePack.embed, messagePack),
  nbtEmbed: { ...embedding(Nbt.embed, nbt), exception: hasNoBytes }
}

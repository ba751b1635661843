/** Unions of every kind, dependent structs, versions and recursion. */
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { digest } from '../dice.js'
import { overlaps } from '../exceptions.js'
import type { AnyCodec } from '../formats.js'
import type { Row, Sample, Site } from '../model.js'
import { SECRET_TEXT, spell, unbox } from '../values.js'
import { THE_REST } from './collections.js'

const untagged = (join: (codecs: Array<AnyCodec>) => AnyCodec, rest: Partial<Row>): Row => ({
  sorts: ['value', 'map', 'key'],
  parts: ['same', 'same', 'same'],
  fewest: 2,
  exception: overlaps,
  build: (site) => {
    const members = site.branches()
    return {
      codec: join(members.map(({ codec }) => codec)),
      value: (draw) => draw.pick(members).value(draw)
    }
  },
  ...rest
})

/** Picks one of two by the whole of a value. */
const sideOf = (value: unknown) => digest(spell(value)) % 2

/** The value as it reads back, which is what a dispatch or a dependent chooses by. */
const cleaned = (codec: AnyCodec, value: unknown) =>
  E.getOrElse(() => value)(Derive.parse(codec)(value))

const dependentOf = (site: Site, tailsOf: () => ReadonlyArray<Sample>): Sample => {
  const wasRestFree = !site.keys.has(THE_REST)
  const head = site.same(0, { keys: site.keys.add(THE_REST), isHead: true })
  if (wasRestFree) site.keys.delete(THE_REST)
  const tails = tailsOf()
  const mayThrow = site.dice.oneIn(3) && !site.isLax
  const tailFor = (value: unknown) => {
    site.step()
    return tails[site.isSteady ? 0 : sideOf(value)]
  }
  return {
    codec: C.dependent(head.codec, (value) => {
      if (mayThrow && digest(spell(value)) % 3 === 0) throw new Error(`no tail for ${spell(value)}`)
      return tailFor(value).codec
    }),
    value: (draw) => {
      const first = head.value(draw)
      return { ...tailFor(cleaned(head.codec, first)).value(draw), ...first }
    }
  }
}

const versionsOf = (site: Site, isSecret: boolean): Sample => {
  const field = site.key()
  const part = site.same(0, { isSecret: isSecret || site.isSecret })
  const first = C.version(1, part.codec, { field })
  const step = (old: unknown) => {
    site.step()
    return old
  }
  const codec = C.migrate(2, part.codec, step)(isSecret ? C.sensitive(first) : first)
  return { codec: site.isLax ? first : codec, value: part.value }
}

export const choices: Record<string, Row> = {
  union: untagged((codecs) => C.union(...codecs), {
    weight: 6,
    traits: ['chooses', 'judges', 'mirrors']
  }),
  alt: untagged((codecs) => codecs.reduce((earlier, next) => C.alt(() => next)(earlier)), {
    weight: 4,
    traits: ['chooses', 'judges']
  }),
  either: {
    sorts: ['value'],
    parts: ['value', 'value'],
    traits: ['chooses', 'judges'],
    exception: overlaps,
    build: (site) => {
      const [left, right] = site.branches()
      return {
        codec: C.either(left.codec, right.codec),
        value: (draw) => (draw.oneIn(2) ? E.left(left.value(draw)) : E.right(right.value(draw)))
      }
    }
  },
  sum: {
    sorts: ['map'],
    parts: ['map', 'map'],
    fewest: 1,
    weight: 4,
    meets: ['sizedRecord', 'refine', 'union', 'alt', 'struct'],
    build: (site) => {
      const tag = site.key()
      const cases = site
        .branches(0, () => ({ tags: [...site.tags, tag] }))
        .map((sample, index) => ({ ...sample, name: 'pq'[index] }))
      return {
        codec: C.sum(tag)(Object.fromEntries(cases.map(({ name, codec }) => [name, codec]))),
        value: (draw) => {
          const { name, value } = draw.pick(cases)
          return { ...value(draw), [tag]: name }
        }
      }
    }
  },
  sumWithOther: {
    sorts: ['map'],
    parts: ['map', 'map'],
    weight: 1.5,
    meets: ['record', 'keepingStruct', 'strictStruct', 'union'],
    build: (site) => {
      const tag = site.key()
      // Two sums whose values are one object cannot both have a `code`.
      const hasOther = !site.keys.has('code')
      site.keys.add('code')
      const [known, other] = site.branches(0, (index) => ({
        tags: [...site.tags, tag, ...(index === 1 ? ['code'] : [])]
      }))
      const codes = site.isSecret ? [SECRET_TEXT] : ['q', 'q', 'other', '', 'p']
      return {
        codec: C.sum(tag)({ p: known.codec }, hasOther ? other.codec : undefined),
        value: (draw) =>
          hasOther && draw.oneIn(2)
            ? { ...other.value(draw), [tag]: 'other', code: draw.pick(codes) }
            : { ...known.value(draw), [tag]: 'p' }
      }
    }
  },
  dispatch: {
    meets: ['sensitive'],
    sorts: ['map'],
    parts: ['key', 'map', 'map'],
    weight: 2,
    build: (site) => {
      const [field, content] = [site.key(), site.key()]
      const key = site.inner(0)
      const cases = site.branches(1)
      const caseFor = (name: unknown) => cases[site.isSteady ? 0 : sideOf(cleaned(key.codec, name))]
      const codecFor = (name: unknown) => {
        site.step()
        const [clean, { codec }] = [cleaned(key.codec, name), caseFor(name)]
        if (!site.isLax && digest(spell(clean)) % 5 === 0) return O.none
        site.dispatched()
        const box = (value: unknown) => ({ [field]: clean, [content]: value })
        return O.some(C.imap(box, (boxed) => unbox(boxed, content))(codec) as AnyCodec)
      }
      return {
        codec: C.dispatch(key.codec, { field, keyOf: (value: any) => value[field], codecFor }),
        value: (draw) => {
          const name = key.value(draw)
          return { [field]: name, [content]: caseFor(name).value(draw) }
        }
      }
    }
  },
  dispatchToOne: {
    meets: ['record'],
    sorts: ['map'],
    parts: ['map'],
    build: (site) => {
      const field = site.key()
      const { codec, value } = site.same()
      const codecFor = (name: string) => {
        if (name !== 'only') return O.none
        site.dispatched()
        return O.some(codec)
      }
      return { codec: C.dispatch(C.string, { field, keyOf: () => 'only', codecFor }), value }
    }
  },
  dependent: {
    sorts: ['map'],
    parts: ['map', 'map', 'map'],
    traits: ['judges'],
    build: (site) => dependentOf(site, () => site.branches(1))
  },
  // Both tails write every value, so picking the wrong one goes unnoticed until it is read.
  dependentNumber: {
    sorts: ['map'],
    parts: ['map'],
    weight: 2,
    traits: ['judges'],
    build: (site) =>
      dependentOf(site, () => {
        const key = site.key()
        const value = () => ({ [key]: 1 })
        return [C.int, C.float].map((number) => ({ codec: C.struct({ [key]: number }), value }))
      })
  },
  migrate: { sorts: ['map'], parts: ['map'], build: (site) => versionsOf(site, false) },
  migrateSensitive: {
    sorts: ['map'],
    parts: ['map'],
    weight: 0.2,
    traits: ['hides', 'judges'],
    build: (site) => versionsOf(site, true)
  },
  // The first part ends the recursion, and `self` in the second goes on with it.
  recursive: {
    sorts: ['value', 'map'],
    parts: ['same', 'map'],
    weight: 2,
    traits: ['chooses', 'judges'],
    exception: overlaps,
    build: (site) => {
      const counted = (value: unknown) => {
        site.step()
        return value
      }
      const whole: Sample = {
        codec: C.lazy(() => C.union(end.codec, more.codec)),
        value: (draw) => (draw.fuel-- > 0 ? more : end).value(draw)
      }
      const self = { ...whole, codec: C.imap(counted, counted)(C.lazy(site.finished)) }
      const [end, more] = site.branches(0, (index) => (index === 1 ? { self } : {}))
      return whole
    }
  }
}

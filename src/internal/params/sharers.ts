/**
 * Who reads which key of one map. That is the layout of its audience, and what only the map can tell:
 * the cases of its unions, and which flattened fields and aliases are in use.
 */
import type { NodeOf } from '../engine/node.js'
import { remember } from '../run/objects.js'
import { joined, nobody, type Audience } from './audience.js'
import type { Names } from './keys.js'
import { layoutOf, punctuatedAmong, type Aliased, type Layout } from './layout.js'

/** The codecs that share a map. */
export interface Sharers {
  readonly layouts: ReadonlyArray<Layout>
  /** For each flattened field that may be absent: its own layouts, and those of such fields in it. */
  readonly optionals: ReadonlyArray<{
    readonly own: ReadonlyArray<Layout>
    readonly all: ReadonlyArray<Layout>
  }>
  /** Who reads the keys that no field has. */
  readonly others: Audience
  readonly names: Names
  /** The parts whose missing keys stay absent, even where they could be empty lists. */
  readonly idle?: ReadonlySet<Layout | Aliased>
}

/** Who reads the case of a union. */
export type CaseOf = (sum: NodeOf<'sum'>) => Audience

/** These outlive a call, so their function is made where it cannot hold on to any input. */
const namesIn = (layouts: ReadonlyArray<Layout>, othersAreWhole: boolean): Names => ({
  has: (name) => layouts.some(({ fields }) => fields.has(name)),
  punctuated: punctuatedAmong(layouts.flatMap(({ punctuated }) => punctuated)),
  othersAreWhole
})

const findSharers = (audience: Audience, caseOf: CaseOf): Sharers => {
  const layouts: Array<Layout> = []
  const optionals: Array<Sharers['optionals'][number]> = []
  const add = (audience: Audience, own: Array<Layout>): void => {
    const layout = layoutOf(audience)
    if (audience === nobody || layouts.includes(layout)) return
    layouts.push(layout)
    own.push(layout)
    for (const sum of layout.sums) add(caseOf(sum), own)
    for (const optional of layout.optionals) {
      const start = layouts.length
      const own: Array<Layout> = []
      add(optional, own)
      optionals.push({ own, all: layouts.slice(start) })
    }
  }
  add(audience, [])
  const others = layouts.reduce((all, { others }) => joined(all, others), nobody)
  const names = namesIn(layouts, others.readsSingleValue && !audience.readsList)
  return { layouts, optionals, others, names }
}

/** What is known of an audience's maps once some of its unions have named their cases. */
interface Known {
  /** The union to ask next, with what each answer leads to. */
  question?: { readonly sum: NodeOf<'sum'>; readonly answers: WeakMap<Audience, Known> }
  sharers?: Sharers
}

/** Several unions in one map have very many combinations of cases, so only this many are kept. */
const MAX_KEPT = 1024

type Memory = Known & { kept: number }

const memories = /* @__PURE__ */ new WeakMap<Audience, Memory>()

/** The codecs that share a map of an audience. */
export const sharersOf = (audience: Audience, caseOf: CaseOf): Sharers => {
  const first = remember(memories, audience, (): Memory => ({ kept: 0 }))
  const cases: Array<Audience> = []
  let known: Known | undefined = first
  while (known?.question) {
    const found = caseOf(known.question.sum)
    cases.push(found)
    known = known.question.answers.get(found)
  }
  if (known?.sharers) return known.sharers

  let last: Known = first.kept++ < MAX_KEPT ? first : {}
  let asked = 0
  const sharers = findSharers(audience, (sum) => {
    const found = cases[asked++] ?? caseOf(sum)
    const { answers } = (last.question ??= { sum, answers: new WeakMap() })
    last = remember(answers, found, () => ({}))
    return found
  })
  return (last.sharers = sharers)
}

/**
 * Notes the idle parts of a map. An empty list would make a flattened field present though it has no
 * keys, and under a field's name it would hide the values under an alias.
 */
export const withIdleParts = (
  sharers: Sharers,
  isGiven: (name: string, audience: Audience) => boolean
): Sharers => {
  const { layouts, optionals } = sharers
  if (optionals.length === 0 && layouts.every(({ aliased }) => aliased.length === 0)) return sharers
  const isAliasGiven = ({ names, audience }: Aliased): boolean =>
    names.some((name) => isGiven(name, audience))
  const isInUse = ({ fields, aliased }: Layout): boolean =>
    aliased.some(isAliasGiven) ||
    [...fields].some(([name, audience]) => audience !== nobody && isGiven(name, audience))
  const idle = new Set([
    ...optionals.flatMap(({ own, all }) => (all.some(isInUse) ? [] : own)),
    ...layouts.flatMap(({ aliased }) => aliased.filter(isAliasGiven))
  ])
  return { ...sharers, idle }
}

const optionalIf = (isIdle: boolean | undefined, audience: Audience): Audience =>
  isIdle ? audience.asOptional() : audience

/** Who reads a name as a field. */
export const audienceOfField = ({ layouts, idle }: Sharers, name: string): Audience => {
  let all = nobody
  for (const layout of layouts) {
    const audience = layout.fields.get(name)
    if (!audience) continue
    const isIdle = idle?.has(layout)
    all = joined(all, optionalIf(isIdle, audience))
    for (const field of layout.aliased)
      if (field.names.includes(name))
        all = joined(all, optionalIf(isIdle || idle?.has(field), field.audience))
  }
  return all
}

/**
 * A unit of generated code: some procedures, and the values that they refer to.
 *
 * Generated code is a fast path for good input, and knows nothing of errors. At the first doubt it
 * returns `FAILED`, and the plain codec starts over. That is why both give the same results.
 */
import { FAILED } from '../run/run.js'

/** JavaScript source. Text of the user's only ever enters it through `Unit.constant`. */
export type Code = string

/** A generated procedure. `max` is the depth at which it gives up, and `lossless` is a trial's. */
export type Procedure = (
  value: unknown,
  run: unknown,
  depth: number,
  max: number,
  lossless?: boolean
) => unknown

/** Beyond this many lines a procedure calls others, so that engines still optimise it. */
const MAX_LINES = 160

/** A lazy codec may unroll without end. What is left by then stays plain. */
const MAX_PROCEDURES = 256

/** Code longer than this takes more to make than it would save, so the codec stays plain. */
const MAX_SOURCE = 4_000_000

const RETURN: Code = 'return FAILED'

let linked = 0

/** Collects source, and links it. */
export class Unit {
  /** Whether the code needs a run, and whether it hands that run to plain codecs. */
  usesRun = false
  fallsBack = false

  private readonly bound = new Map<unknown, Code>([[FAILED, 'FAILED']])
  private readonly procedures: Array<{ key: ReadonlyArray<unknown>; name: Code }> = []
  private readonly sources: Array<Code> = []
  private lines: Array<Code> = []
  private names = 0
  private size = 0
  /** The statement that gives up. */
  private exit: Code = RETURN

  /** A name that nothing else has. */
  fresh(): Code {
    return `v${this.names++}`
  }

  /** Code for any value: an escaped literal, or the name that the value is bound to. */
  constant(value: unknown): Code {
    if (typeof value === 'string') return JSON.stringify(value)
    if (typeof value === 'number') return Object.is(value, -0) ? '(-0)' : `(${value})`
    if (typeof value === 'boolean' || value === null || value === undefined) return `${value}`
    if (!this.bound.has(value)) this.bound.set(value, `bound${this.bound.size}`)
    return this.bound.get(value) as Code
  }

  /** Code that calls a function of ours or of the user's. */
  call(f: unknown, ...args: ReadonlyArray<Code>): Code {
    return `${this.constant(f)}(${args.join(', ')})`
  }

  /** The run, for code that needs it. */
  run(): Code {
    this.usesRun = true
    return 'run'
  }

  /** Adds a statement. It throws if the unit has grown too large. */
  line(code: Code): void {
    this.size += code.length
    if (this.size > MAX_SOURCE) throw new RangeError('too much code')
    this.lines.push(code)
  }

  /** Adds a variable, and gives its name. */
  let(initial: Code = 'undefined'): Code {
    const name = this.fresh()
    this.line(`let ${name} = ${initial}`)
    return name
  }

  /** Adds `head { … }`. */
  block(head: Code, body: () => void): void {
    this.line(`${head} {`)
    body()
    this.line('}')
  }

  /** Adds a loop over `count` indexes. */
  loop(count: Code, body: (index: Code) => void): void {
    const index = this.fresh()
    this.block(`for (let ${index} = 0; ${index} < ${count}; ${index}++)`, () => body(index))
  }

  /** Adds a `switch` that gives up on any value but those of `cases`. */
  select<A>(
    subject: Code,
    cases: Iterable<readonly [unknown, A]>,
    body: (each: A, key: unknown) => void
  ): void {
    this.block(`switch (${subject})`, () => {
      for (const [key, each] of cases) {
        this.block(`case ${this.constant(key)}:`, () => {
          body(each, key)
          this.line('break')
        })
      }
      this.line(`default: ${this.exit}`)
    })
  }

  /** Gives up. */
  giveUp(): void {
    this.line(this.exit)
  }

  /** Gives up unless the condition holds. */
  require(condition: Code): void {
    this.line(`if (!(${condition})) ${this.exit}`)
  }

  /** Adds `body`, and `otherwise` for when that gives up or throws. */
  orElse(body: () => void, otherwise: () => void): void {
    const [done, abandoned] = [this.fresh(), this.fresh()]
    const { exit } = this
    this.block(`${done}:`, () => {
      this.block(`${abandoned}: try`, () => {
        this.exit = `break ${abandoned}`
        body()
        this.exit = exit
        this.line(`break ${done}`)
      })
      this.line('catch {}')
      otherwise()
    })
  }

  /** Adds a variable for a result that may be `FAILED`, and gives up if it is. */
  attempt(result: Code): Code {
    const name = this.let(result)
    this.require(`${name} !== FAILED`)
    return name
  }

  /** Whether the current procedure has grown too long to take another container. */
  get isCrowded(): boolean {
    return this.lines.length > MAX_LINES
  }

  /** The name of a key's procedure, which `body` writes on first use; none if there are too many. */
  procedure(key: ReadonlyArray<unknown>, body: () => void): Code | undefined {
    const known = this.procedures.find(
      (each) => each.key.length === key.length && each.key.every((part, at) => part === key[at])
    )
    if (known || this.procedures.length >= MAX_PROCEDURES) return known?.name
    const name = `procedure${this.procedures.length}`
    this.procedures.push({ key, name })
    const { lines, exit } = this
    this.lines = []
    this.exit = RETURN
    this.block(`const ${name} = (value, run, depth, max, lossless) =>`, body)
    this.sources.push(this.lines.join('\n'))
    this.lines = lines
    this.exit = exit
    return name
  }

  /** Evaluates an expression in the scope of the procedures. */
  link<A>(expression: Code): A {
    // Constants, unlike parameters, are folded into the optimised code.
    const bindings = `const [${[...this.bound.values()].join(', ')}] = bound`
    // Engines pool what they learn of equal sources, whatever those are bound to.
    const source = [
      `"use strict" // unit ${++linked}`,
      bindings,
      ...this.sources,
      `return ${expression}`
    ].join('\n')
    return new Function('bound', source)([...this.bound.keys()])
  }
}

// A library of 60 composed codecs that emits declarations, and a program that uses them.
import fs from 'node:fs'
import path from 'node:path'
import { root, run, tool } from './consumer.mjs'

const steps = [
  (inner) => `C.struct({ id: Minecraft.uuid, inner: ${inner}, note: C.optional(C.string) })`,
  (inner) => `pipe(C.list(${inner}), C.maxSize(9))`,
  (inner) => `C.sum('kind')({ one: C.struct({ inner: ${inner} }), none: C.struct({}) })`,
  (inner) => `C.mapOf(C.enumName(['a', 'b']), C.option(${inner}))`,
  (inner) =>
    `pipe(C.struct({ inner: ${inner}, a: C.int }), C.extend({ at: Time.instant }), C.omit('a'), C.partial)`,
  (inner) =>
    `C.tuple(${inner}, pipe(C.string, C.brand<'Id'>()), Nbt.tag, C.raw, Minecraft.component)`,
  (inner) => `C.compile(C.either(NumberType.codec(NumberType.bigDecimal), ${inner}))`,
  (inner) => `C.version(1, C.struct({ inner: ${inner}, bits: Binary.bits({ high: 4, low: 4 }) }))`,
  (inner) => `Json.standard(pipe(${inner}, C.alt(() => C.literal('none'))))`,
  (inner) =>
    `Fields.toCodec(pipe(Fields.Do, Fields.apS('inner', Fields.field('i', ${inner}, (whole: { inner: C.TypeOf<typeof ${inner}> }) => whole.inner))))`
]

const indexes = Array.from({ length: 60 }, (_, index) => index)

/** Declarations elide anonymous types that nest over ten deep, so one level in ten gets a name. */
const declare = (index) => {
  const codec = steps[index % steps.length](index === 0 ? 'C.int' : `c${index - 1}`)
  if (index % steps.length > 0) return `export const c${index} = ${codec}`
  return `const fields${index} = ${codec}
export interface Level${index} extends C.TypeOf<typeof fields${index}> {}
export const c${index}: C.Codec<Level${index}> = fields${index}`
}

const library = `import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
${['Binary', 'Fields', 'Json', 'Minecraft', 'Nbt', 'NumberType', 'Time'].map((name) => `import * as ${name} from 'transcodec/${name}'`).join('\n')}
${indexes.map(declare).join('\n')}
export const combinators = [C.range(0, 1), C.nonEmpty, C.withDefault(() => 1), C.imap(String, Number), C.pick('a'), C.extend({ a: C.int }), C.brand<'B'>(), C.sum('t'), C.alt(() => C.int)] as const
export const functions = [Binary.decode(c0), Json.decode(c0), Binary.get(c0), Binary.put(c0), Nbt.read()] as const
`

const program = `import type * as C from 'transcodec'
import * as library from 'library'
type Loose<A> = 0 extends 1 & A ? true : unknown extends A ? true : [A] extends [never] ? true : false
${indexes.map((index) => `export const loose${index}: Loose<C.TypeOf<typeof library.c${index}>> = false`).join('\n')}
export const id: string = (null as unknown as C.TypeOf<typeof library.c50>).id
// @ts-expect-error The first codec's int is no string.
export const inner: string = (null as unknown as C.TypeOf<typeof library.c0>).inner
`

/** Compiles both, as packages of the given type, and gives the library's declarations. */
export const compileAcrossPackages = ({ folder, write }, type) => {
  const options = { strict: true, module: 'nodenext', target: 'es2022', types: [] }
  write('node_modules/library/package.json', { name: 'library', type, exports: './index.js' })
  for (const [name, source, own] of [
    ['library', library, { declaration: true, rootDir: '.', outDir: '../node_modules/library' }],
    ['program', program, { noEmit: true }]
  ]) {
    write(`${name}/package.json`, { type })
    write(`${name}/index.ts`, source)
    write(`${name}/tsconfig.json`, { compilerOptions: { ...options, ...own }, files: ['index.ts'] })
    run(folder, tool('tsc'), '-p', name)
  }
  return `${folder}/node_modules/library/index.d.ts`
}

/** Type-checks one module of a consumer, with the given compiler and options. */
const check = ({ folder, write }, tsc, options, source) => {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    noEmit: true,
    ...options
  }
  write('check/package.json', { type: 'module' })
  write('check/index.ts', source)
  write('check/tsconfig.json', { compilerOptions, files: ['index.ts'] })
  run(folder, process.execPath, tsc, '-p', 'check')
}

const webApis = `import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Put from 'transcodec/Put'
import * as Stream from 'transcodec/Stream'
const results = [Binary.encode(C.int)(1), Put.run(Put.of(1))]
for await (const result of Stream.encode(C.int)([1])) results.push(result)
for (const result of results) {
  if (result._tag === 'Left') continue
  const bytes: Uint8Array = result.right
  console.log(bytes, new Response(result.right), new Blob([result.right]))
  // @ts-expect-error Bytes are no text.
  result.right satisfies string
}
`

const ownTemporal = (name) => `{
  const own = Time.using(${name})
  const values = C.tuple(own.localDate, own.localTime, own.localDateTime, own.zonedDateTime, own.instant, own.duration)
  type Values = readonly [${['PlainDate', 'PlainTime', 'PlainDateTime', 'ZonedDateTime', 'Instant', 'Duration'].map((type) => `${name}.${type}`)}]
  true satisfies Same<Readonly<C.TypeOf<typeof values>>, Values>
  Binary.encode(own.instant)(${name}.Now.instant())
}
`

const times = `import * as Time from 'transcodec/Time'
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
${ownTemporal('Time.Temporal')}`

/** The project's compiler, with its native Temporal, beside temporal-polyfill 1 and fast-check 5. */
export const checkWithNewest = (user) =>
  check(
    user,
    tool('tsc'),
    // temporal-polyfill 0.3 declares an Intl.DateTimeFormat that clashes with that of `esnext`.
    { lib: ['esnext', 'dom'], skipLibCheck: true },
    `import * as fc from 'fast-check'
    import { Temporal as Polyfill } from 'temporal-polyfill'
    import * as Arbitrary from 'transcodec/Arbitrary'
    ${webApis}${times}${ownTemporal('Temporal')}${ownTemporal('Polyfill')}
    Arbitrary.of(Arbitrary.using(fc.nat())(C.int)) satisfies fc.Arbitrary<number>`
  )

/** Installs a version of TypeScript in a consumer, beside any other, and gives its `tsc`. */
export const installCompiler = (user, version) => {
  user.install(`typescript-${version}@npm:typescript@${version}`)
  return `node_modules/typescript-${version}/bin/tsc`
}

/** Written bytes and times, whose types differ by compiler: 5.4 has no `Uint8Array<ArrayBuffer>`. */
export const checkBytesAndTimes = (user, tsc) =>
  check(user, tsc, { lib: ['es2022', 'dom'] }, webApis + times)

/** The type tests of defaults, which lean on inference more than any other signature. */
export const checkDefaults = (user, tsc) => {
  const tests = fs.readFileSync(path.join(root, '__tests__/types/defaults.test.ts'), 'utf8')
  check(user, tsc, {}, `${tests}\ndeclare function test(name: string, body: () => void): void`)
}

/** What the compiler says against each of the expressions. */
export const complaintsAbout = (user, tsc, expressions) => {
  const source = `import { right } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
${expressions.join('\n')}`
  try {
    check(user, tsc, {}, source)
    return []
  } catch (error) {
    return error.cause.stdout.trim().split(/\n(?=\S)/)
  }
}

/** How the compiler shows the type of each codec's values, in an error as in a hover. */
export const shownTypes = (user, codecs) => {
  const lines = codecs.map((codec) => `shown(${codec}) satisfies never`)
  const source = `import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
declare const shown: <A>(codec: C.Decoder<A>) => [A]
${lines.join('\n')}`
  try {
    check(user, tool('tsc'), { noErrorTruncation: true }, source)
  } catch (error) {
    return [...`${error.stdout ?? error.message}`.matchAll(/Type '\[(.*)\]' does not/g)].map(
      ([, type]) => type
    )
  }
}

// A shop's data from five sources: YAML, TOML, the environment, CSV and a database.
// Each is parsed by its usual package, and checked by a codec.
//
//     npx tsx examples/sources.ts
import { PGlite } from '@electric-sql/pglite'
import { parse as parseCsv } from 'csv-parse/sync'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { parse as parseToml, TomlError } from 'smol-toml'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as N from 'transcodec/NumberType'
import * as Params from 'transcodec/Params'
import * as Time from 'transcodec/Time'
import { isNode, LineCounter, parseDocument } from 'yaml'

const syntaxError = (message: string, line?: number, column?: number): C.Result<never> =>
  E.left([{ code: 'invalid', path: [], message, line, column }])

const mapErrors = (f: (error: C.CodecError) => C.CodecError) =>
  E.mapLeft(([first, ...others]: C.Errors): C.Errors => [f(first), ...others.map(f)])

// YAML

export const Config = C.struct({
  name: pipe(C.string, C.nonEmpty),
  servers: C.list(C.struct({ host: C.string, port: pipe(C.int, C.range(1, 65_535)) }))
})

/** Reads YAML. An error has the place of its value, or of the nearest one around it. */
export const fromYaml =
  <A>(codec: C.Codec<A>) =>
  (text: string): C.Result<A> => {
    const lineCounter = new LineCounter()
    // As bigints, integers beyond 2^53 keep their digits.
    const document = parseDocument(text, { lineCounter, intAsBigInt: true, prettyErrors: false })
    const [broken] = document.errors
    if (broken) {
      const { line, col } = lineCounter.linePos(broken.pos[0])
      return syntaxError(broken.message, line, col)
    }
    const offsetOf = (path: C.CodecError['path']): number => {
      const node = document.getIn(path, true)
      if (isNode(node) && node.range) return node.range[0]
      return path.length > 0 ? offsetOf(path.slice(0, -1)) : 0
    }
    return pipe(
      // It throws for an alias that leads nowhere, or to too much.
      E.tryCatch((): unknown => document.toJS(), String),
      E.match(syntaxError, Json.fromValue(codec)),
      mapErrors((error) => {
        const { line, col } = lineCounter.linePos(offsetOf(error.path))
        return { ...error, line, column: col }
      })
    )
  }

// TOML

export const Sale = C.struct({ starts: Time.date, lastDay: Time.localDate, off: N.decimal(2) })

export const fromToml =
  <A>(codec: C.Codec<A>) =>
  (text: string): C.Result<A> => {
    try {
      return Json.fromValue(codec)(parseToml(text, { integersAsBigInt: 'asNeeded' }))
    } catch (error) {
      if (!(error instanceof TomlError)) throw error
      return syntaxError(error.message.split('\n')[0], error.line, error.column)
    }
  }

// The environment

const Environment = C.struct({
  port: pipe(
    C.int,
    C.withDefault(() => 8080),
    C.named('PORT')
  ),
  secret: pipe(C.string, C.sensitive, C.named('SECRET'))
})

export const fromEnvironment = Params.decode(Environment, { blank: 'missing' })

// CSV

export const Product = C.struct({
  sku: C.string,
  price: N.decimal(2),
  stock: C.int,
  note: C.optional(C.string)
})

/** Reads CSV that has a header. Each row is a result, whose errors have the line where it ends. */
export const fromCsv =
  <A>(codec: C.Codec<A>) =>
  (text: string): ReadonlyArray<C.Result<A>> => {
    const decode = Params.decode(codec, { blank: 'missing' })
    try {
      return parseCsv<C.Result<A>, Record<string, string>>(text, {
        columns: true,
        bom: true,
        on_record: (row, { lines }) =>
          pipe(
            decode(row),
            mapErrors((error) => ({ ...error, line: lines }))
          )
      })
    } catch (error) {
      return [syntaxError(E.toError(error).message)]
    }
  }

// A database

export const Order = C.struct({
  id: C.long,
  total: N.decimal(2),
  placedAt: pipe(Time.date, C.named('placed_at')),
  receipt: C.nullable(C.bytes),
  lines: C.list(C.struct({ sku: C.string, count: C.int }))
})

/** Stores an order in PostgreSQL, which runs in this process, and reads the rows back. */
export const fromDatabase = async (): Promise<C.Result<ReadonlyArray<C.TypeOf<typeof Order>>>> => {
  const database = new PGlite()
  try {
    await database.exec(`
      create table orders (id bigint, total numeric, placed_at timestamptz, receipt bytea, lines jsonb);
      insert into orders values
        (9007199254740993, 19.90, '2025-02-03 04:05:06+01', '\\x01ff', '[{"sku":"tea","count":2}]')`)
    const { rows } = await database.query('select * from orders')
    return Json.fromValue(C.list(Order))(rows)
  } finally {
    await database.close()
  }
}

const main = async (): Promise<void> => {
  const show = <A>(codec: C.Codec<A>, result: C.Result<A>): void =>
    console.log(pipe(result, E.flatMap(Json.encode(codec)), E.getOrElse(C.draw)))
  show(Config, fromYaml(Config)('name: shop\nservers:\n  - host: a\n    port: 80000\n'))
  show(Sale, fromToml(Sale)('starts = 2025-02-03T09:00:00+01:00\nlastDay = 2025-02-09\noff = 2.5'))
  show(Environment, fromEnvironment({ PORT: '', SECRET: '' }))
  for (const row of fromCsv(Product)('sku,price,stock,note\ntea,9.95,3,\ncup,4.50,many,\n'))
    show(Product, row)
  show(C.list(Order), await fromDatabase())
}

if (require.main === module) void main()

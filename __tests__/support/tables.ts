/** Tables of exact forms and errors, which the behaviour suite runs in each mode. */
import { deepStrictEqual } from 'node:assert'
import type * as C from 'transcodec'
import { outcome, type AnyCodec, type Mode } from './modes.js'
import { drawn, left, right, toHex } from './results.js'

const titled = <Row extends readonly [AnyCodec, ...Array<unknown>]>(
  verb: string,
  rows: ReadonlyArray<Row>,
  detail: (row: Row) => unknown,
  check: (row: Row) => void
) => rows.forEach((row) => test(`${row[0]} ${verb} ${detail(row)}`, () => check(row)))

/** Errors are `code | drawn line`, one to a line. */
export const tables = (mode: Mode) => ({
  /** A value is exactly this hex and this JSON text, in both directions. */
  forms: (rows: ReadonlyArray<readonly [AnyCodec, value: unknown, hex: string, json: string]>) =>
    titled(
      'writes and reads',
      rows,
      (row) => row[3],
      ([codec, value, hex, json]) => {
        expect(toHex(right(mode.toBytes(codec, value)))).toBe(hex.replaceAll(' ', ''))
        deepStrictEqual(right(mode.fromBytes(codec, hex)), value)
        expect(outcome(mode.toText(codec, value))).toBe(json)
        deepStrictEqual(right(mode.fromText(codec, json)), value)
        deepStrictEqual(right(mode.fromTree(codec, right(mode.toTree(codec, value)))), value)
      }
    ),

  /** JSON that is never written, but is read. */
  reads: (rows: ReadonlyArray<readonly [AnyCodec, json: string, value: unknown]>) =>
    titled(
      'also reads',
      rows,
      (row) => row[1],
      ([codec, json, value]) => {
        deepStrictEqual(right(mode.fromText(codec, json)), value)
        deepStrictEqual(right(mode.fromTree(codec, JSON.parse(json))), value)
      }
    ),

  badJson: (rows: ReadonlyArray<readonly [AnyCodec, json: string, ...errors: Array<string>]>) =>
    titled(
      'refuses',
      rows,
      (row) => row[1],
      ([codec, json, ...errors]) => {
        expect(drawn(mode.fromText(codec, json))).toEqual(errors)
        expect(drawn(mode.fromTree(codec, JSON.parse(json)))).toEqual(errors)
      }
    ),

  badBytes: (rows: ReadonlyArray<readonly [AnyCodec, hex: string, error: string | RegExp]>) =>
    titled(
      'refuses the bytes',
      rows,
      (row) => row[1],
      ([codec, hex, error]) => {
        const wanted = typeof error === 'string' ? error : expect.stringMatching(error)
        expect(drawn(mode.fromBytes(codec, hex))).toEqual([wanted])
      }
    ),

  /** A value that no format writes. Binary reports only the first error. */
  badValues: (rows: ReadonlyArray<readonly [AnyCodec, value: unknown, ...errors: Array<string>]>) =>
    titled(
      'does not write:',
      rows,
      (row) => row[2],
      ([codec, value, ...errors]) => {
        expect(drawn(mode.toBytes(codec, value))).toEqual(errors.slice(0, 1))
        expect(drawn(mode.toText(codec, value))).toEqual(errors)
        expect(drawn(mode.toTree(codec, value))).toEqual(errors)
      }
    )
})

/** Codecs that are built wrongly, and throw at once. */
export const misbuilt = (rows: ReadonlyArray<readonly [build: () => unknown, message: string]>) =>
  rows.forEach(([build, message]) =>
    test(`building throws: ${message}`, () => expect(build).toThrow(message))
  )

/** The codes of a `Left`. */
export const codes = (result: C.Result<unknown>) => left(result).map(({ code }) => code)

/** A user's function that fails. */
export const boom = (): never => {
  throw new Error('boom')
}

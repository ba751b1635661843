/** A hex dump that says which bytes are which field. */
import type { Codec } from '../../../Codec.js'
import {
  expectEnd,
  hasPart,
  readNextPart,
  runRead,
  type Cursor,
  type Observer
} from '../../bytes/cursor.js'
import type { Bytes } from '../../bytes/input.js'
import { shownWithin } from '../../engine/conceal.js'
import { impl, readOf } from '../../engine/define.js'
import { isOpenUnion, type Node } from '../../engine/node.js'
import { HIDDEN, isSensitive, mayHoldSecret } from '../../engine/secrets.js'
import { partsOf, reach } from '../../engine/walk.js'
import { draw, drawPath, type CodecError, type Key } from '../../run/errors.js'
import { resolveOptions, type Options } from '../../run/limits.js'
import { counted, cut, describe, hexByte } from '../../run/messages.js'
import { classOf } from '../../run/objects.js'
import { extrasOf, FAILED } from '../../run/run.js'

const MAX_ROWS = 10_000
const MAX_BYTES_A_ROW = 32

interface Span {
  readonly start: number
  readonly end: number
}

interface Row extends Span {
  readonly path: string
  readonly note: string
}

/** A glance at a value that was read in one piece. */
const preview = (value: unknown, depth = 0): string => {
  if (typeof value !== 'object' || value === null || depth > 2) return describe(value)
  const some = (parts: Iterable<unknown>, show: (part: never) => string): string => {
    const shown: Array<string> = []
    for (const part of parts) {
      if (shown.length === 8) return `${shown.join(', ')}, …`
      shown.push(show(part as never))
    }
    return shown.join(', ')
  }
  if (Symbol.iterator in value)
    return `[${some(value as Iterable<unknown>, (item) => preview(item, depth + 1))}]`
  if (classOf(value) === 'Date') return (value as Date).toJSON() ?? 'Invalid Date'
  if (classOf(value) !== 'Object') return cut(String(value), 60)
  const member = ([key, part]: [string, unknown]): string =>
    `${cut(key)}: ${preview(part, depth + 1)}`
  return `{ ${some(Object.entries(value), member)} }`
}

/** Collects a row for each part that has no parts, and one for the bytes between parts. */
class Dump implements Observer {
  readonly rows: Array<Row> = []
  omitted = 0
  /** The `sensitive` codec that is being read, if any. */
  secret: Node | undefined
  private readonly path: Array<Key> = []
  private covered = 0
  private added = 0

  private add(end: number, note: () => string): void {
    this.added++
    if (this.rows.length >= MAX_ROWS) this.omitted++
    else this.rows.push({ start: this.covered, end, path: drawPath(this.path), note: note() })
    this.covered = end
  }

  /** Catches up with the cursor, which an alternative may have moved back. */
  private reach(offset: number, note = '(prefix)'): void {
    while (this.covered > offset && this.rows.length > 0)
      this.covered = (this.rows.pop() as Row).start
    if (this.covered < offset) this.add(offset, () => note)
  }

  /** A part is shown whole, unless its own parts were shown. */
  enter(cursor: Cursor, key: Key | undefined): (value: unknown) => void {
    this.reach(cursor.offset)
    if (key !== undefined) this.path.push(this.secret ? shownWithin(this.secret, key) : key)
    const { added } = this
    return (value) => {
      if (value !== FAILED) {
        if (this.added === added) this.add(cursor.offset, () => preview(value))
        else this.reach(cursor.offset, '')
      }
      if (key !== undefined) this.path.pop()
    }
  }

  note(cursor: Cursor, text: string): void {
    this.reach(cursor.offset, `(${text})`)
  }

  parts: Observer['parts'] = (cursor, depth, count, sequence) => {
    this.reach(cursor.offset, sequence.repeated ? `(${counted(count, 'item')})` : undefined)
    const values: Array<unknown> = []
    while (hasPart(cursor, sequence, values.length, count)) {
      const leave = this.enter(cursor, sequence.key(values.length, values))
      try {
        readNextPart(cursor, depth, sequence, values)
      } catch (thrown) {
        leave(FAILED)
        throw thrown
      }
      leave(values[values.length - 1])
    }
    return values
  }
}

/** Notes where each secret lies. One in embedded data is read after its bytes, and marks the last. */
const recordingIn =
  (secrets: Array<Span>, cursor: Cursor, dump: Dump) =>
  (node: Node, read: () => unknown): unknown => {
    const start = cursor.offset
    const outer = dump.secret
    dump.secret ??= node
    try {
      return read()
    } finally {
      dump.secret = outer
      const end = cursor.offset
      secrets.push({ start: Math.min(start, end - 1), end })
    }
  }

/** The codec that is read and the cases that its unions have chosen, with those unions. */
interface Met {
  readonly roots: Set<Node>
  readonly unions: Set<Node>
}

/**
 * Whether the bytes around a fault may be those of a secret. An open union may always hold one, unless
 * it has shown its case and the input has ended, so that no other case follows.
 */
const mayBeNearSecret = ({ code }: CodecError, { roots, unions }: Met): boolean => {
  if (code !== 'incomplete') return [...roots].some(mayHoldSecret)
  const { codecs, isComplete } = reach(
    Array.from(roots, (node) => ({ node })),
    partsOf
  )
  return (
    !isComplete ||
    codecs.some(({ node }) => isSensitive(node) || (isOpenUnion(node) && !unions.has(node)))
  )
}

const hexOf = (bytes: Uint8Array, start: number, end: number): string =>
  Array.from(bytes.subarray(start, Math.min(end, start + MAX_BYTES_A_ROW)), hexByte).join(' ') +
  (end - start > MAX_BYTES_A_ROW ? ' …' : '')

const table = (cells: ReadonlyArray<ReadonlyArray<string>>): Array<string> => {
  const [offset, hex, path] = [0, 1, 2].map((column) =>
    Math.max(0, ...cells.map((row) => row[column].length))
  )
  return cells.map((row) =>
    [row[0].padStart(offset), row[1].padEnd(hex), ...(path ? [row[2].padEnd(path)] : []), row[3]]
      .join('  ')
      .trimEnd()
  )
}

/**
 * A line for each field: its offset, bytes, path and value. On bad input it shows what was read, and
 * then points at the byte that failed.
 */
export const explain = <A>(codec: Codec<A>, options?: Options): ((input: Bytes) => string) => {
  const settings = resolveOptions(options)
  const read = readOf(codec)
  return (input) => {
    const dump = new Dump()
    let bytes: Uint8Array = new Uint8Array(0)
    const secrets: Array<Span> = []
    const met: Met = { roots: new Set([impl(codec).node]), unions: new Set() }

    const result = runRead(settings, input, (cursor) => {
      bytes = cursor.bytes
      cursor.observer = dump

      extrasOf(cursor).watchSecret = recordingIn(secrets, cursor, dump)
      extrasOf(cursor).watchCase = (union, chosen) => {
        met.unions.add(union)
        met.roots.add(chosen)
      }
      const leave = dump.enter(cursor, undefined)
      leave(read(cursor, 0))
      expectEnd(cursor)
    })

    const error = result._tag === 'Left' ? result.left[0] : undefined
    secrets.sort((a, b) => a.start - b.start)
    let next = 0
    const cells = dump.rows.map(({ start, end, path, note }) => {
      while (next < secrets.length && secrets[next].end <= start) next++
      const isSecret = next < secrets.length && secrets[next].start < end
      return isSecret
        ? [`${start}`, '…', path, HIDDEN]
        : [`${start}`, hexOf(bytes, start, end), path, note]
    })
    if (dump.omitted > 0) cells.push(['', '…', '', `(${counted(dump.omitted, 'more field')})`])
    if (!error) return table(cells).join('\n')
    const { offset } = error
    if (offset === undefined || secrets.length > 0 || mayBeNearSecret(error, met))
      return [...table(cells), draw([error])].join('\n')
    // The last row starts with whatever of the failed field was read before the fault.
    const shown = dump.omitted > 0 ? offset : (dump.rows.at(-1)?.end ?? 0)
    const start = Math.max(Math.min(shown, offset), offset - 8)
    cells.push([
      `${start}`,
      hexOf(bytes, start, Math.min(offset + 8, bytes.length)),
      drawPath(error.path),
      ''
    ])
    const margin = Math.max(...cells.map(([first]) => first.length)) + 2 + (offset - start) * 3
    return [...table(cells), `${' '.repeat(margin)}^^ ${draw([error])}`].join('\n')
  }
}

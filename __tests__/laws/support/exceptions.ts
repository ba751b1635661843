/** The exceptions to round trips that the manual lists, each decided for one value at one codec. */
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { binary, jsonValues, nbt, snbt, type AnyCodec, type Format } from './formats.js'
import type { Built, Exception } from './model.js'
import { rebuild, spell } from './values.js'

const inField = (codec: AnyCodec): AnyCodec => C.struct({ field: codec })

const write = (codec: AnyCodec, field: unknown, format: Format) =>
  format.encode(inField(codec))({ field })

const hasNoNull = (format: Format) => format === nbt || format === snbt

/** A place for a codec, and the value that has a given one there. Each has its own spellings. */
type Place = readonly [put: (codec: AnyCodec) => AnyCodec, fill: (value: unknown) => unknown]

const asField: Place = [inField, (field) => ({ field })]
const asItem: Place = [C.list, (item) => [item]]
const asKey: Place = [(codec) => C.mapOf(codec, C.int), (key) => new Map([[key, 0]])]

/** A head is read before its tail is known, so a strict struct cannot tell that a key is nobody's. */
const asHead: Place = [(codec) => C.dependent(codec, () => C.record(C.unknown)), (head) => head]

const mayBeHead = (codec: AnyCodec) => E.isRight(E.tryCatch(() => asHead[0](codec), String))

const placesOf = ({ codec, isKey, isHead }: Built): ReadonlyArray<Place> => [
  asField,
  asItem,
  ...(isKey ? [asKey] : []),
  ...(isHead && mayBeHead(codec) ? [asHead] : [])
]

/** Two alternatives read what was written, or the format cannot hold what one of them takes. */
export const overlaps: Exception = (value, format, built) =>
  placesOf(built).some(([put, fill]) => {
    const { codec, parts: members } = built
    const writeWith = (writer: AnyCodec) => format.encode(put(writer))(fill(value))
    const written = writeWith(codec)
    if (written._tag === 'Left') return false
    const reads = (member: AnyCodec) => format.decode(put(member))(written.right)._tag === 'Right'
    const isBarred = (member: AnyCodec) =>
      Derive.is(member)(value) && writeWith(member)._tag === 'Left'
    // Bytes have the index of their branch.
    return (format !== binary && members.filter(reads).length > 1) || members.some(isBarred)
  })

/** A value that is there is spelt as one of these trees, which mean that it is not. */
const isSpeltAs =
  (spellings: ReadonlyArray<string>): Exception =>
  (value, format, { parts: [inner] }) => {
    if (format === binary || value === undefined) return false
    const tree = write(inner, value, jsonValues)
    if (tree._tag === 'Left') return false
    const kept = (part: unknown) => (part === null && hasNoNull(format) ? undefined : part)
    return spellings.includes(spell(rebuild(tree.right, kept)))
  }

/** Nested absence in an optional field, which keeps null apart from a missing key. */
export const isLeftOut = isSpeltAs(['{}'])

/** Nested absence anywhere else. */
export const isNullOrLeftOut = isSpeltAs(['{}', '{field: null}'])

/** A flattened optional struct that writes no key. */
export const writesNoKey = isSpeltAs(['{}', '{field: {}}'])

/** Trees take a value that only the bytes cannot hold, and `Derive.parse` does not. */
export const hasNoBytes: Exception = (value, format, { codec }) =>
  format !== binary && write(codec, value, binary)._tag === 'Left'

/** Bytes hold a list that its one string cannot, and `Derive.parse` gives what the string would. */
export const differsAsText: Exception = (value, format, { codec, parts: [item] }) =>
  format === binary &&
  spell(Derive.parse(codec)(value)) !== spell(Derive.parse(C.list(item))(value))

/** `unknown` reads what the format has: NBT has no booleans or null, and JSON values no bigints. */
export const changesType: Exception = (value, format) =>
  hasNoNull(format)
    ? /true|false|null/.test(spell(value))
    : format === jsonValues && /\dn/.test(spell(value))

/** The reading half of the format. Text is read as the codec asks, and parsed values as JSON's are. */
import type { TranscoderReader } from '../../Transcoder.js'
import { Transcoder as Json } from '../formats/json/transcoder.js'
import {
  ALL_TEXT,
  IN_MEMORY,
  IS_BLANK,
  KEY_FAULT,
  MALFORMED,
  NUMBER_TEXT,
  type ReaderHooks
} from '../tree/access.js'
import { parsePlainDecimal } from '../tree/decimals.js'
import type { Leaf } from './leaves.js'
import { mayReadNew, Respelled } from './spellings.js'
import { Branch, type Tree } from './tree.js'
import { Malformed } from './values.js'

type Input = Tree | Respelled<Branch> | undefined

const branchOf = (tree: Input): Branch | undefined => {
  if (tree instanceof Branch) return tree
  return tree instanceof Respelled ? tree.current() : undefined
}

const isLeaf = (tree: Input): tree is Leaf =>
  typeof tree === 'object' && !(tree instanceof Branch || tree instanceof Respelled)

/** The tree, if it is a leaf that may be read just now. */
const leafOf = (tree: Input): Leaf | undefined =>
  isLeaf(tree) && tree.mayRead?.() !== false ? tree : undefined

const valueOf = (tree: Input): unknown => (typeof tree === 'string' ? tree : leafOf(tree)?.value)

const textOf = (tree: Input): string | undefined => Json.getString(valueOf(tree))

const parseBoolean = (text: string): boolean | undefined => {
  if (/^(true|1|on|yes)$/i.test(text)) return true
  return /^(false|0|off|no)$/i.test(text) ? false : undefined
}

/** Reads parameters. */
export const Reader: TranscoderReader<Input> & ReaderHooks<Input> = {
  kindOf: (tree) =>
    typeof tree === 'string' ? 'string' : (branchOf(tree)?.kind() ?? leafOf(tree)?.kind),
  getBoolean: (tree) => {
    if (leafOf(tree)?.isTrue?.()) return true
    const value = valueOf(tree)
    return typeof value === 'string' ? parseBoolean(value) : Json.getBoolean(value)
  },
  getNumber: (tree, wanted) => {
    const value = valueOf(tree)
    return typeof value === 'string'
      ? parsePlainDecimal(value, wanted)
      : Json.getNumber(value, wanted)
  },
  getString: textOf,
  getList: (tree) => branchOf(tree)?.items() ?? leafOf(tree)?.items,
  getKeys: (tree) => branchOf(tree)?.keys(),
  getField: (tree, name) => branchOf(tree)?.field(name),
  describe: (tree) => (isLeaf(tree) ? tree.description : branchOf(tree)?.description()),
  [ALL_TEXT]: true,
  [IN_MEMORY]: (tree) => {
    const value = isLeaf(tree) ? tree.value : branchOf(tree)?.parsed
    return typeof value === 'string' || value instanceof Malformed ? undefined : value
  },
  [IS_BLANK]: (tree) =>
    typeof tree === 'string'
      ? tree === ''
      : (isLeaf(tree) ? tree : branchOf(tree))?.isBlank === true,
  // A parsed object shows its keys at any time, so that a branch which drops it is weighed rightly.
  [KEY_FAULT]: (map, name) => {
    const part = branchOf(map)?.part(name)
    return part instanceof Branch && part.parsed && !mayReadNew(part.source.run)
      ? ['type', 'expected text']
      : undefined
  },
  [MALFORMED]: (tree) =>
    isLeaf(tree) && tree.value instanceof Malformed ? tree.value.message : undefined,
  [NUMBER_TEXT]: textOf
}

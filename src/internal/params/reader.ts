/** The reading half of the format. Every leaf is text, which is read as the codec asks. */
import type { TranscoderReader, TreeKind } from '../../Transcoder.js'
import { NUMBER_TEXT, type ReaderHooks } from '../tree/access.js'
import { parsePlainDecimal } from '../tree/decimals.js'

/** A node, with each of the ways in which it can be read. An absent part is `undefined`. */
export interface Tree {
  /** What it is to a codec that takes anything. */
  readonly kind: TreeKind | undefined
  /** What errors call it, if it has no kind. */
  readonly description?: string
  readonly text?: string
  readonly items?: ReadonlyArray<Tree | undefined>
  readonly keys?: ReadonlyArray<string>
  readonly field?: (name: string) => Tree | undefined
}

const parseBoolean = (text: string): boolean | undefined => {
  if (/^(true|1|on|yes)$/i.test(text)) return true
  return /^(false|0|off|no)$/i.test(text) ? false : undefined
}

/** Reads parameters. */
export const Reader: TranscoderReader<Tree | undefined> & ReaderHooks<Tree | undefined> = {
  kindOf: (tree) => tree?.kind,
  getBoolean: (tree) => parseBoolean(tree?.text ?? ''),
  getNumber: (tree, wanted) => parsePlainDecimal(tree?.text ?? '', wanted),
  getString: (tree) => tree?.text,
  getList: (tree) => tree?.items,
  getKeys: (tree) => tree?.keys,
  getField: (tree, name) => tree?.field?.(name),
  describe: (tree) => tree?.description,
  [NUMBER_TEXT]: (tree) => tree?.text
}

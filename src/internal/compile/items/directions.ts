/** The two directions of CBOR or MessagePack, made once for each format. */
import type { Format } from '../../formats/items/format.js'
import { remember } from '../../run/objects.js'
import type { Direction } from '../direction.js'
import type { Code } from '../unit.js'
import { fromItems } from './fromItems.js'
import { toItems } from './toItems.js'

const known = /* @__PURE__ */ new WeakMap<Format, Record<'reading' | 'writing', Direction<Code>>>()

/** The direction that reads or writes a format's bytes. */
export const itemDirection = (format: Format, way: 'reading' | 'writing'): Direction<Code> =>
  remember(known, format, () => ({
    reading: fromItems(format.syntax, format.transcoder),
    writing: toItems(format.syntax)
  }))[way]

/** Paths of files. */
import { right } from '../base/either.js'
import type { Result } from '../base/errors.js'
import type { Codec } from '../codec/codec.js'
import { samplePath } from './samples.js'
import { isString, refusal, textual } from './textual.js'

const check = (text: string): Result<string> =>
  text.includes('\0') ? refusal('invalid', 'a path with no NUL character', text) : right(text)

/** A file's path on any system: text with no NUL. It is neither resolved nor normalised. */
export const path: Codec<string> = /* @__PURE__ */ textual(['path'], {
  type: 'string',
  is: isString,
  parse: check,
  print: check,
  schema: { pattern: '^[^\\u0000]*$' },
  sample: samplePath
})

/** Finds the codecs that a program declares. */
import type { Codec } from 'transcodec'
import type { Scope } from './program.js'

const isCodec = (entry: [string, unknown]): entry is [string, Codec<unknown>] =>
  typeof entry[1] === 'object' &&
  ['shape', 'encode', 'decode'].every((member) => member in Object(entry[1]))

/** The codec named `choice`, else the last that is exported, else the last that is declared. */
export const pick = (
  scope: Scope,
  choice: string | undefined
): { codec: Codec<unknown>; chosen: string; codecs: Array<string> } => {
  const exported = Object.entries(scope.exports).filter(isCodec)
  const all = new Map([...[...scope.variables].filter(isCodec), ...exported])
  const found = [...all].find(([name]) => name === choice) ?? exported.at(-1) ?? [...all].at(-1)
  if (!found)
    throw new Error('The code ran, but declares no codec. Add one: const A = C.list(C.int)')
  return { codec: found[1], chosen: found[0], codecs: [...all.keys()] }
}

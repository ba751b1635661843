/** Runs the user's TypeScript as a module. Its types are removed, and not checked. */
import { transform } from 'sucrase'
import type { Problem } from '../protocol.js'
import { cut } from './cut.js'
import { loadModules } from './modules.js'
import { Buffer } from './node.js'

const FILE = 'playground-code.ts'
const MAX_MESSAGE = 2000

/** What a program has left behind. */
export interface Scope {
  /** Its top-level variables, in the order of the source. */
  readonly variables: ReadonlyMap<string, unknown>
  readonly exports: Readonly<Record<string, unknown>>
}

const matches = (text: string, pattern: RegExp): Array<string> =>
  Array.from(text.matchAll(pattern), (match) => match[1])

/** Each name that may be a top-level variable is tried from the end of the program. */
const variablesOf = (script: string, lookUp: (name: string) => unknown): Scope['variables'] => {
  const variables = new Map<string, unknown>()
  for (const name of matches(script, /\b(?:const|let|var)\s+([\p{ID_Continue}$]+)/gu)) {
    try {
      variables.set(name, lookUp(name))
    } catch {
      // It is local to a function or a block, or a word in a comment.
    }
  }
  return variables
}

/** Compiles the code and loads its imports. None of it runs until the result is called. */
export const prepare = async (code: string): Promise<(console: object) => Promise<Scope>> => {
  const script = transform(code, {
    transforms: ['typescript', 'imports'],
    disableESTransforms: true
  }).code
  const require = await loadModules(matches(script, /\brequire\(['"]([^'"]+)['"]\)/g))
  // The code starts on the first line, so that stack traces have the editor's line numbers.
  const program = (0, eval)(
    `(require, module, exports, console, Buffer) => async () => { ${script}
    ;return function () { return eval(arguments[0]) } }
    //# sourceURL=${FILE}`
  )
  return async (console) => {
    const exports = {}
    const lookUp = await program(require, { exports }, exports, console, Buffer)()
    return { variables: variablesOf(script, lookUp), exports }
  }
}

/** What `prepare` or the program threw, at its place in the code where that is known. */
export const problemOf = (thrown: unknown): Problem => {
  const message = cut(String(thrown).replace(/^Error: /, ''), MAX_MESSAGE)
  if (!(thrown instanceof Error)) return { source: 'code', message: `The code threw: ${message}` }
  const { loc } = thrown as { loc?: { line: number; column: number } }
  const line = loc?.line ?? Number(thrown.stack?.split(`${FILE}:`)[1]?.match(/^\d+/))
  if (!line) return { source: 'code', message }
  const place = loc ? `line ${line}, column ${loc.column}` : `line ${line}`
  return {
    source: 'code',
    message: `${message.replace(/ \(\d+:\d+\)$/, '')} (${place})`,
    line,
    column: loc?.column
  }
}

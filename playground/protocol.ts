/** What the page and its worker say to each other. It is all plain data. */

/** The way to a part of a JSON value. */
export type Path = ReadonlyArray<string | number>

/** What the page asks for. */
export interface Job {
  /** TypeScript that declares at least one codec. */
  readonly code: string
  /** The name of the codec to use, if the code declares it. */
  readonly choice: string | undefined
  /** JSON text, or a file in the codec's binary form. */
  readonly input: string | File
}

/** One thing that is wrong, and where. Lines and columns count from 1. */
export interface Problem {
  readonly source: 'code' | 'value' | 'file'
  readonly message: string
  readonly path?: Path
  /** Whether it is the last key of `path` that is wrong, and not its value. */
  readonly atKey?: boolean
  readonly line?: number
  readonly column?: number
}

/** Some text, or the reason that there is none. */
export type Outcome = { readonly text: string } | { readonly error: string }

/** The value in one format. `size` is in bytes, and `text` may be cut short. */
export type Encoding = { readonly format: string } & (
  { readonly size: number; readonly text: string } | { readonly error: string }
)

/** A row of the hex dump. */
export interface Field {
  readonly offset: number
  readonly hex: string
  readonly path: string
  readonly note: string
  /** Whether reading failed here. */
  readonly failed?: boolean
}

/** All that the page shows for a job. What could not be worked out is absent. */
export interface Report {
  readonly problems: ReadonlyArray<Problem>
  /** The names of the codecs that the code declares. */
  readonly codecs?: ReadonlyArray<string>
  /** The one that was used. */
  readonly chosen?: string
  readonly encodings?: ReadonlyArray<Encoding>
  readonly fields?: ReadonlyArray<Field>
  readonly schema?: Outcome
  /** The value of a file, as JSON. */
  readonly json?: Outcome
  /** What the code gave to `console`. */
  readonly printed?: string
}

/** The worker says `'started'` before each step that may hang, and at last sends the report. */
export type Reply = 'started' | Report

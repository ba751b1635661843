// What a program that uses the built package ships.
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

export const bundle = (folder, contents) =>
  buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false
  }).outputFiles[0].text

const struct = `import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
const User = C.struct({ name: C.string, age: C.int, admin: C.boolean })
`

/** Programs around a struct of three fields. */
export const programs = {
  validating: `${struct}console.log(User.decode(Json.Transcoder))`,
  binary: `${struct}console.log(Binary.encode(User), Binary.decode(User))`,
  'JSON text': `${struct}console.log(Json.encode(User), Json.decode(User))`,
  compiled: `${struct}console.log(Binary.decode(C.compile(User)))`
}

/** Bytes, minified and gzipped. */
export const sizeOf = (folder, program) => gzipSync(bundle(folder, program), { level: 9 }).length

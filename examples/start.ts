// One record, described once, as bytes and as JSON.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'

const User = C.struct({
  name: pipe(C.string, C.nonEmpty),
  age: pipe(C.int, C.range(0, 150)),
  role: C.enumName(['admin', 'member']),
  nick: C.optional(C.string)
})
type User = C.TypeOf<typeof User>

const hex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ')

const show = (title: string, result: C.Result<unknown>): void =>
  console.log(title, E.isRight(result) ? result.right : `\n${C.draw(result.left)}`)

const ada: User = { name: 'Ada', age: 36, role: 'admin' }
const bytes = Binary.encode(User)(ada)
const text = Json.encode(User)(ada)

show('as bytes:  ', pipe(bytes, E.map(hex)))
show('as JSON:   ', text)
show('from bytes:', pipe(bytes, E.flatMap(Binary.decode(User))))
show('from JSON: ', pipe(text, E.flatMap(Json.decode(User))))
show('a bad one:', Json.decode(User)('{"name":"","age":200,"role":"root"}'))

// Renames a Java Edition world: it changes one field of a level.dat and keeps all the others.
//
//   npx tsx examples/level-dat.ts <level.dat> <new file> <new name>
//
// Without arguments it works on a small level of its own.
import fs from 'node:fs'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'

// Each flattened compound takes the keys that its struct has no field for.
const Level = C.struct({
  Data: C.struct({ LevelName: C.string, others: C.flatten(Nbt.compound) }),
  others: C.flatten(Nbt.compound)
})

/** The file is written as it came: with the same root name, dialect and compression. */
const rename = (bytes: Uint8Array, LevelName: string): C.Result<Uint8Array> =>
  E.flatMap(Nbt.read()(bytes), (file) =>
    pipe(
      Level.decode(Nbt.Transcoder)(file.root),
      E.map((level) => ({ ...level, Data: { ...level.Data, LevelName } })),
      E.flatMap(Level.encode(Nbt.Transcoder)),
      E.flatMap((root) => Nbt.write()({ ...file, root }))
    )
  )

const orExit = <A>(result: C.Result<A>): A => {
  if (E.isRight(result)) return result.right
  console.error(C.draw(result.left))
  return process.exit(1)
}

const asText = (bytes: Uint8Array): string =>
  orExit(E.flatMap(Nbt.decode(Nbt.tag)(bytes), Snbt.write()))

const [from, to, name] = process.argv.slice(2)

if (from === undefined) {
  const root = orExit(Snbt.read()('{Data:{LevelName:"New World",Time:24000L,hardcore:0b}}'))
  const before = orExit(Nbt.write({ compression: 'gzip' })({ root }))
  console.log('before:', asText(before))
  console.log('after: ', asText(orExit(rename(before, 'Skyblock'))))
} else if (name === undefined) {
  console.error('usage: level-dat.ts <level.dat> <new file> <new name>')
  process.exitCode = 2
} else {
  fs.writeFileSync(to, orExit(rename(fs.readFileSync(from), name)))
  console.log(`wrote ${to}`)
}

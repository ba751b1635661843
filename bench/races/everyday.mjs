// Each everyday shape: validated against zod, and as the same codec does its other jobs.
import assert from 'node:assert'
import * as z from 'zod'
import { everyday } from '../everyday.mjs'
import { chosen, race } from '../measure.mjs'
import { Binary, C, Derive, Json, right } from '../transcodec.mjs'

export default async () => {
  const rows = {}
  for (const [name, { codec, zod, input, asZodHasIt }] of chosen(everyday)) {
    const compiled = C.compile(codec)
    const value = right(codec.decode(Json.Transcoder)(input))
    const bytes = Buffer.from(right(Binary.encode(codec)(value)))
    const check = (result) => assert.deepStrictEqual(right(result), value)
    const zodRunner = (type) => ({
      run: (input) => type.safeParse(input),
      input,
      check: ({ data }) => assert.deepStrictEqual(data, asZodHasIt(value))
    })
    rows[name] = await race({
      compiled: { run: compiled.decode(Json.Transcoder), input, check },
      plain: { run: codec.decode(Json.Transcoder), input, check },
      'zod compiled': zodRunner(z.compile(zod)),
      zod: zodRunner(zod),
      'binary read': { run: Binary.decode(compiled), input: bytes, check },
      'binary write': {
        run: Binary.encode(compiled),
        input: value,
        check: (result) => assert(bytes.equals(right(result)))
      },
      'Derive.is': { run: Derive.is(compiled), input: value, check: assert }
    })
  }
  return rows
}

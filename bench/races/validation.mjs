import assert from 'node:assert'
import { chosen, race } from '../measure.mjs'
import { peers } from '../peers/validators.mjs'
import { codecsOf, Json, right } from '../transcodec.mjs'
import { asJson, mapValues, workloads } from '../workloads.mjs'

export default async () => {
  const { small, order, batch, mixed } = workloads
  const rows = {}
  for (const [name, { schema, value }] of chosen({ small, order, batch, mixed })) {
    const input = asJson(value)
    rows[name] = await race({
      ...mapValues(codecsOf(schema), (codec) => ({
        run: codec.decode(Json.Transcoder),
        input,
        check: (result) => assert.deepStrictEqual(right(result), value)
      })),
      ...mapValues(peers(schema), ({ run, output }) => ({
        run,
        input,
        check: (result) => assert.deepStrictEqual(asJson(output(result)), input)
      }))
    })
  }
  return rows
}

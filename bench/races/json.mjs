import assert from 'node:assert'
import { chosen, race } from '../measure.mjs'
import { codecsOf, Json, right } from '../transcodec.mjs'
import { asJson, mapValues, wideIds, workloads } from '../workloads.mjs'

// Engines join a string's pieces when it is first read. That is part of the job, so it is timed.
const joined = (text) => (text.charCodeAt(text.length >> 1), text)

export default async () => {
  const rows = {}
  for (const [name, { schema, value }] of chosen({ ...workloads, wideIds })) {
    const codecs = codecsOf(schema)
    const tree = asJson(value)
    const text = Buffer.from(right(Json.encode(codecs.plain)(value))).toString()
    const checkText = (written) => assert.deepStrictEqual(JSON.parse(written), tree)
    rows[`${name}, encode`] = await race({
      ...mapValues(codecs, (codec) => {
        const encode = Json.encode(codec)
        return { run: (value) => joined(encode(value).right), input: value, check: checkText }
      }),
      'bare JSON': { run: (tree) => joined(JSON.stringify(tree)), input: tree, check: checkText }
    })
    rows[`${name}, decode`] = await race({
      ...mapValues(codecs, (codec) => ({
        run: Json.decode(codec),
        input: text,
        check: (result) => assert.deepStrictEqual(right(result), value)
      })),
      'bare JSON': {
        run: JSON.parse,
        input: text,
        check: (read) => assert.deepStrictEqual(read, tree)
      }
    })
  }
  return rows
}

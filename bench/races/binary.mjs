import assert from 'node:assert'
import { chosen, race } from '../measure.mjs'
import { peers } from '../peers/binary.mjs'
import { Binary, codecsOf, right } from '../transcodec.mjs'
import { asJson, mapValues, workloads } from '../workloads.mjs'

const ours = (codec, value) => {
  const [encode, decode] = [Binary.encode(codec), Binary.decode(codec)]
  const check = (result) => assert.deepStrictEqual(right(result), value)
  return {
    encode: { run: encode, input: value, check: (result) => check(decode(right(result))) },
    decode: { run: decode, input: Buffer.from(right(encode(value))), check }
  }
}

// Peers give their own classes back, so what they read is checked by writing it again.
const theirs = ({ value, encode, decode }) => {
  const bytes = Buffer.from(encode(value))
  const check = (written) => assert(bytes.equals(written) && bytes.length > 20)
  return {
    encode: { run: encode, input: value, check },
    decode: { run: decode, input: bytes, check: (read) => check(encode(read)) }
  }
}

export default async () => {
  const rows = {}
  for (const [name, { schema, value }] of chosen(workloads)) {
    const contestants = {
      ...mapValues(codecsOf(schema), (codec) => ours(codec, value)),
      ...mapValues(peers, (peer) => theirs(peer(schema, asJson(value))))
    }
    for (const way of ['encode', 'decode']) {
      rows[`${name}, ${way}`] = await race(mapValues(contestants, (each) => each[way]))
    }
  }
  return rows
}

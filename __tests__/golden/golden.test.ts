// What users have stored must open in every later release, so these forms never change. A new form
// gets its line in golden.json from the failure that this test reports for it.
import * as Binary from 'transcodec/Binary'
import * as Crc32c from 'transcodec/Crc32c'
import * as Json from 'transcodec/Json'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'
import { fromHex, right, toHex } from '../support/results.js'
import { entries, exported, forms } from './forms.js'
import golden from './golden.json'

test.each(Object.entries(forms))('%s is written as it always was', (name, [codec, value]) => {
  expect({
    binary: toHex(right(Binary.encode(codec)(value))),
    json: right(Json.encode(codec)(value)),
    nbt: toHex(right(Nbt.encode(codec)(value))),
    snbt: right(Snbt.encode(codec)(value)),
    hash: right(Crc32c.hash(codec)(value))
  }).toEqual(golden[name])
})

test.each(Object.entries(golden))('a stored %s opens', (name, { binary, json, nbt, snbt }) => {
  const [codec, value] = forms[name]
  const read = [
    Binary.decode(codec)(fromHex(binary)),
    Nbt.decode(codec, { dialect: 'java' })(fromHex(nbt)),
    Snbt.decode(codec)(snbt)
  ].map(right)
  for (const each of read) {
    expect(each).toEqual(value)
    // Temporal's objects show no members to compare.
    expect(String(each)).toBe(String(value))
  }
  expect(right(Json.encode(codec)(right(Json.decode(codec)(json))))).toBe(json)
})

test.each(Object.entries(entries))('every codec of %s has a golden form', (entry, members) => {
  // `raw` has the form of whatever it holds.
  const codecs = Object.keys(members).filter((name) => members[name].shape && name !== 'raw')
  expect(Object.keys(exported[entry]).sort()).toEqual(codecs.sort())
})

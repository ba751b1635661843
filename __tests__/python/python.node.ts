/** What Python's cbor2 and msgpack really write. It needs Debian's python3-cbor2 and python3-msgpack. */
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { describe, test } from 'node:test'
import * as C from 'transcodec'
import * as Cbor from 'transcodec/Cbor'
import * as MessagePack from 'transcodec/MessagePack'
import { fromHex, right } from '../support/results.js'
import * as samples from './samples.js'

const imports = `
import cbor2, msgpack
from datetime import datetime, timezone
from decimal import Decimal
from uuid import UUID
`

/** The bytes that a Python expression gives, in hex. Debian's packages are for Debian's Python. */
const python = (expression: string): string =>
  execFileSync(process.env.PYTHON ?? '/usr/bin/python3', [
    '-c',
    `${imports}print(${expression}.hex(), end='')`
  ]).toString()

const formats = [
  ['cbor2', Cbor, samples.cbor, 'cbor2.dumps(%, datetime_as_timestamp=True)'],
  ['msgpack', MessagePack, samples.messagePack, 'msgpack.packb(%, datetime=True)']
] as const

for (const [name, format, rows, call] of formats)
  describe(name, () => {
    for (const [expression, hex, codec, value] of rows)
      test(`${codec} reads ${expression}`, () => {
        const written = python(call.replace('%', expression))
        assert.equal(written, hex)
        for (const each of [codec, C.compile(codec)])
          assert.deepEqual(right(format.decode(each)(fromHex(written))), value)
      })
  })

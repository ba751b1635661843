/** The example of YAML, TOML, the environment, CSV and a database, with the real packages. */
import assert from 'node:assert/strict'
import { test } from 'node:test'
import Big from 'big.js'
import type * as C from 'transcodec'
import * as Example from '../../examples/sources.js'
import { left, right } from '../support/results.js'

const places = (result: C.Result<unknown>) =>
  left(result).map(({ code, path, line, column }) => [code, path.join('.'), line, column])

test('YAML is read, and its errors have their lines', () => {
  const read = Example.fromYaml(Example.Config)
  assert.deepEqual(right(read('name: shop\nservers: [{ host: a, port: 80 }]')), {
    name: 'shop',
    servers: [{ host: 'a', port: 80 }]
  })
  assert.deepEqual(places(read('name: shop\nservers:\n  - host: a\n    port: 0\n  - port: 80')), [
    ['range', 'servers.0.port', 4, 11],
    ['missing', 'servers.1.host', 5, 5]
  ])
  assert.deepEqual(places(read('name: a\nname: b')), [['invalid', '', 2, 1]])
  assert.deepEqual(places(read('name: *nowhere')), [['invalid', '', 1, 1]])
})

test('TOML is read, and a local time is no moment', () => {
  const read = (starts: string) =>
    Example.fromToml(Example.Sale)(`lastDay = 2025-02-09\noff = 2.5\nstarts = ${starts}`)
  const { starts, lastDay, off } = right(read('2025-02-03T09:00:00+01:00'))
  assert.deepEqual(
    [starts, `${lastDay}`, off],
    [new Date('2025-02-03T08:00:00Z'), '2025-02-09', new Big(2.5)]
  )
  assert.deepEqual(places(read('2025-02-03T09:00:00')), [
    ['invalid', 'starts', undefined, undefined]
  ])
  assert.deepEqual(places(read('?')), [['invalid', '', 3, 10]])
})

test('an empty variable of the environment is missing', () => {
  assert.deepEqual(right(Example.fromEnvironment({ PORT: '', SECRET: 's' })), {
    port: 8080,
    secret: 's'
  })
  assert.deepEqual(places(Example.fromEnvironment({ SECRET: '' })), [
    ['missing', 'SECRET', undefined, undefined]
  ])
})

test('each row of CSV is a result', () => {
  const read = Example.fromCsv(Example.Product)
  const [tea, cup] = read('\ufeffsku,price,stock,note\ntea,9.95,3,\ncup,4.50,many,\n')
  assert.deepEqual(right(tea), { sku: 'tea', price: new Big('9.95'), stock: 3 })
  assert.deepEqual(places(cup), [['type', 'stock', 3, undefined]])
  assert.match(left(read('sku\n"tea')[0])[0].message, /Quote Not Closed/)
})

test("PostgreSQL's rows are read exactly", async () => {
  assert.deepEqual(right(await Example.fromDatabase()), [
    {
      id: 9007199254740993n,
      total: new Big('19.9'),
      placedAt: new Date('2025-02-03T03:05:06Z'),
      receipt: Uint8Array.of(1, 255),
      lines: [{ sku: 'tea', count: 2 }]
    }
  ])
})

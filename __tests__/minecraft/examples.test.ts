import dns from 'node:dns'
import { once } from 'node:events'
import net from 'node:net'
import { ping } from 'minecraft-protocol'
import * as recipes from '../../examples/recipes.js'
import { listen, sample } from '../../examples/status-server.js'
import { fromHex, right, toHex } from '../support/results.js'

test('the sample recipe survives JSON, NBT and binary', () =>
  expect(right(recipes.travel(recipes.sample)).json).toBe(recipes.sample))

describe('the status server', () => {
  const host = '127.0.0.1'
  const reports: Array<string> = []
  let server: net.Server
  let port: number

  beforeAll(async () => {
    server = await listen(sample, 0, ({ message }) => reports.push(message))
    port = (server.address() as net.AddressInfo).port
  })
  afterAll(() => once(server.close(), 'close'))
  afterEach(() => jest.restoreAllMocks())

  const exchange = async (hex: string) =>
    toHex(Buffer.concat(await net.connect(port, host).end(fromHex(hex)).toArray()))

  test('gives minecraft-protocol its status and its pong', async () => {
    const refuse = () => {
      throw new Error('no name may be looked up')
    }
    const lookUps = [
      jest.spyOn(dns, 'lookup').mockImplementation(refuse),
      jest.spyOn(dns, 'resolveSrv').mockImplementation(refuse)
    ]
    expect(server.address()).toMatchObject({ address: host })
    expect(await ping({ host, port })).toEqual({
      version: { name: '1.21.5', protocol: 770 },
      players: { max: 20, online: 0 },
      description: { text: 'Made of ', extra: [{ text: 'codecs', color: 'gold', bold: true }] },
      // The client sets this only when the pong has come.
      latency: expect.any(Number)
    })
    for (const lookUp of lookUps) expect(lookUp).not.toHaveBeenCalled()
    expect(reports).toEqual([])
  }, 60_000)

  test('echoes the time of a ping', async () =>
    expect(await exchange('08 00 8206 0161 63dd 01 09 01 0102030405060708')).toBe(
      '09010102030405060708'
    ))

  test('drops a client that sends an unknown packet', async () => {
    expect(await exchange('01 07')).toBe('')
    expect(reports.splice(0)).toEqual([
      expect.stringContaining('packet: expected an index of 0 to 0')
    ])
  })
})

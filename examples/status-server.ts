// A server that answers Minecraft's server list ping. Start it, and add 127.0.0.1 in the game.
import { once } from 'node:events'
import net from 'node:net'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import * as Minecraft from 'transcodec/Minecraft'
import * as Stream from 'transcodec/Stream'

const Status = C.struct({
  version: C.struct({ name: C.string, protocol: C.int }),
  players: C.optional(
    C.struct({
      max: C.int,
      online: C.int,
      sample: C.optional(C.list(C.struct({ name: C.string, id: C.uuid })))
    })
  ),
  description: C.optional(Minecraft.component),
  favicon: C.optional(C.string),
  enforcesSecureChat: C.optional(C.boolean)
})
export type Status = C.TypeOf<typeof Status>

// A sum writes the index of its case as a varint, which is just what a packet's id is.
const Handshake = C.sum('packet')({
  handshake: C.struct({
    protocol: C.varint,
    address: pipe(C.string, C.maxSize(255)),
    port: Binary.uint16,
    intent: C.varint
  })
})
const Request = C.sum('packet')({ status: C.struct({}), ping: C.struct({ time: C.long }) })
const Response = C.sum('packet')({
  status: C.struct({ status: Json.embed(Status) }),
  pong: C.struct({ time: C.long })
})

const STATUS_INTENT = 1

/** What an id means depends on what came before, so frames are cut first and decoded after. */
const frames = Stream.decode(Binary.prefixed(C.varint)(Binary.rest), { limits: { maxBytes: 1024 } })

const encodeResponse = Binary.encode(Binary.prefixed(C.varint)(Response))

const orThrow = <A>(result: C.Result<A>): A => {
  if (E.isLeft(result)) throw new Error(C.draw(result.left))
  return result.right
}

/** The answers to one client: its status once, and a pong, which ends the exchange. */
async function* answer(
  chunks: AsyncIterable<Uint8Array>,
  status: Status
): AsyncIterable<Uint8Array> {
  let state: 'new' | 'greeted' | 'answered' = 'new'
  for await (const frame of frames(chunks)) {
    if (state === 'new') {
      if (orThrow(E.flatMap(frame, Binary.decode(Handshake))).intent !== STATUS_INTENT) return
      state = 'greeted'
      continue
    }
    const request = orThrow(E.flatMap(frame, Binary.decode(Request)))
    if (request.packet === 'ping')
      return yield orThrow(encodeResponse({ packet: 'pong', time: request.time }))
    if (state === 'answered') return
    state = 'answered'
    yield orThrow(encodeResponse({ packet: 'status', status }))
  }
}

const talk = async (socket: net.Socket, status: Status, report: (error: Error) => void) => {
  socket.on('error', report).setTimeout(10_000, () => socket.destroy())
  try {
    // The socket must outlive the reading, or the last answer could be lost.
    for await (const bytes of answer(socket.iterator({ destroyOnReturn: false }), status))
      socket.write(bytes)
  } catch (error) {
    report(error as Error)
  }
  socket.destroySoon()
}

/** Starts a server on 127.0.0.1. Port 0 takes any free port. A client that errs is reported and dropped. */
export const listen = async (status: Status, port: number, report: (error: Error) => void) => {
  const server = net.createServer({ allowHalfOpen: true }, (socket) => talk(socket, status, report))
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return server
}

export const sample: Status = {
  version: { name: '1.21.5', protocol: 770 },
  players: { max: 20, online: 0 },
  description: {
    type: 'text',
    text: 'Made of ',
    extra: [{ type: 'text', text: 'codecs', color: 'gold', bold: true }]
  }
}

if (require.main === module) {
  listen(sample, Number(process.argv[2] ?? 25565), ({ message }) => console.error(message)).then(
    (server) => console.log(`listening on 127.0.0.1:${(server.address() as net.AddressInfo).port}`)
  )
}

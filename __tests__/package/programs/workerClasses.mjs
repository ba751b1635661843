// A worker that hands the host's web classes to codecs, and reports what they make of them.
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as Params from 'transcodec/Params'
import * as Stream from 'transcodec/Stream'

const shown = (result) => (result._tag === 'Right' ? result.right : C.draw(result.left))

const formOf = (value) => {
  const form = new FormData()
  form.append('page', value)
  return form
}

class OwnHeaders extends Headers {}

class Page {
  page = 2
}

const Query = C.struct({ page: C.optional(C.int) })

const streamed = async () => {
  const values = []
  const chunks = () => new Blob([Uint8Array.of(1, 2)]).stream()
  for await (const result of Stream.decode(C.byte)(chunks())) values.push(shown(result))
  for await (const result of chunks().pipeThrough(Stream.decoderStream(C.byte)))
    values.push(shown(result))
  return values
}

export default {
  async test() {
    const url = new URL('https://example.com/')
    const collections = [
      new URLSearchParams('page=2'),
      formOf('2'),
      new Headers({ page: '2' }),
      new OwnHeaders({ page: '2' })
    ]
    const others = [url, new File([], 'a'), new Blob([]), new ReadableStream()]
    const report = {
      hasTags: Symbol.toStringTag in url,
      params: collections.map((input) => shown(Params.decode(Query)(input))),
      header: shown(Params.decode(C.struct({ Page: C.int }))(new Headers({ page: '2' }))),
      file: shown(Params.decode(Query)(formOf(new File([], 'a')))),
      url: shown(Json.encode(C.url)(url)),
      asStructs: collections.map((input) => shown(Json.fromValue(Query)(input))),
      asData: others.map((value) => shown(Json.encode(C.unknown)(value))),
      ownObjects: [new Page(), { page: 2, constructor: URL }, Object.create(null)].map((input) =>
        shown(Json.fromValue(Query)(input))
      ),
      ownData: shown(Json.encode(C.unknown)(new Page())),
      streamed: await streamed()
    }
    console.log(JSON.stringify(report))
  }
}

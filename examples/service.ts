// A small HTTP service. Its config, query, bodies, answers and OpenAPI document come from codecs.
// `service(config, store).fetch` is a handler for any server that speaks the Fetch API.
import * as E from 'fp-ts/lib/Either.js'
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import { Hono } from 'hono'
import { bearerAuth } from 'hono/bearer-auth'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as Params from 'transcodec/Params'
import * as Time from 'transcodec/Time'

// Codecs

const Config = C.struct({
  apiKey: pipe(C.string, C.minSize(16), C.sensitive, C.named('API_KEY')),
  pageSize: pipe(
    C.int,
    C.positive,
    C.withDefault(() => 20),
    C.named('PAGE_SIZE')
  )
})
export type Config = C.TypeOf<typeof Config>

/** Reads `process.env`. */
export const readConfig = Params.decode(Config)

interface Topic {
  readonly title: string
  readonly subtopics: ReadonlyArray<Topic>
}

const Title = pipe(C.string, C.nonEmpty, C.maxSize(80))

const Topic = pipe(
  C.recursive<Topic>((self) => C.struct({ title: Title, subtopics: C.list(self) })),
  C.label('Topic')
)

const Place = pipe(
  C.union(
    pipe(C.struct({ kind: C.literal('room'), room: C.string }), C.label('Room')),
    pipe(C.struct({ kind: C.literal('call'), link: C.url }), C.label('Call'))
  ),
  C.label('Place')
)

const meetingFields = {
  title: Title,
  host: C.email,
  starts: Time.date,
  ends: Time.date,
  place: Place,
  agenda: C.list(Topic),
  note: C.nullable(C.string)
}

const NewMeeting = pipe(
  C.struct(meetingFields, { unknownKeys: 'reject' }),
  C.check(({ starts, ends }) =>
    starts < ends ? [] : [{ path: ['ends'], message: 'must be after the start' }]
  ),
  C.label('NewMeeting')
)
type NewMeeting = C.TypeOf<typeof NewMeeting>

const Meeting = pipe(C.struct({ id: C.safeInteger, ...meetingFields }), C.label('Meeting'))
export type Meeting = C.TypeOf<typeof Meeting>

const Meetings = C.list(Meeting)

/** A key that is absent keeps its value, and a null clears the note. */
const MeetingPatch = pipe(
  C.struct(
    { title: C.exactOptional(Title), note: C.exactOptional(C.nullable(C.string)) },
    { unknownKeys: 'reject' }
  ),
  C.label('MeetingPatch')
)

const Query = C.struct({
  host: C.optional(C.list(C.email)),
  after: C.optional(Time.date),
  limit: C.optional(pipe(C.int, C.range(1, 100)))
})
type Query = C.TypeOf<typeof Query>

const Path = C.struct({ id: C.safeInteger })

const Problems = pipe(
  C.list(C.struct({ path: C.list(C.union(C.string, C.int)), message: C.string })),
  C.label('Problems')
)

// Handlers

/** Bodies are untrusted, and no meeting needs more than this. */
const bodyOptions = { limits: { maxBytes: 65_536 } }

/** Where the meetings are kept. */
export interface Store {
  readonly all: () => Promise<ReadonlyArray<Meeting>>
  readonly add: (meeting: NewMeeting) => Promise<Meeting>
  readonly replace: (meeting: Meeting) => Promise<Meeting>
}

export const memoryStore = (): Store => {
  const meetings: Array<Meeting> = []
  const replace = async (meeting: Meeting): Promise<Meeting> => (meetings[meeting.id - 1] = meeting)
  return {
    all: async () => [...meetings],
    add: (meeting) => replace({ id: meetings.length + 1, ...meeting }),
    replace
  }
}

interface Env {
  readonly config: Config
  readonly store: Store
}

interface Refusal {
  readonly status: number
  readonly problems: C.TypeOf<typeof Problems>
}

type Handler<A> = RTE.ReaderTaskEither<Env, Refusal, A>

const refusal = (status: number, path: ReadonlyArray<string>, message: string): Refusal => ({
  status,
  problems: [{ path, message }]
})

const orBadRequest = <A>(result: C.Result<A>): Handler<A> =>
  RTE.fromEither(
    pipe(
      result,
      E.mapLeft((problems) => ({ status: 400, problems }))
    )
  )

const withStore =
  <A>(action: (store: Store) => Promise<A>): Handler<A> =>
  ({ store }) =>
  async () =>
    E.right(await action(store))

const allMeetings = withStore((store) => store.all())

/** A check that needs the store, and so comes after decoding. */
const expectFreeHost = ({ host, starts, ends }: NewMeeting): Handler<unknown> =>
  pipe(
    allMeetings,
    RTE.filterOrElse(
      (all) => !all.some((old) => old.host === host && old.starts < ends && starts < old.ends),
      () => refusal(409, ['host'], 'has another meeting at that time')
    )
  )

const matches =
  ({ host, after }: Query) =>
  (meeting: Meeting): boolean =>
    (host?.includes(meeting.host) ?? true) && (!after || meeting.starts > after)

const list = (search: URLSearchParams): Handler<ReadonlyArray<Meeting>> =>
  pipe(
    RTE.ask<Env, Refusal>(),
    RTE.bind('query', () => orBadRequest(Params.decode(Query)(search))),
    RTE.bind('all', () => allMeetings),
    RTE.map(({ config, query, all }) =>
      all.filter(matches(query)).slice(0, query.limit ?? config.pageSize)
    )
  )

const create: (body: string) => Handler<Meeting> = flow(
  Json.decode(NewMeeting, bodyOptions),
  orBadRequest,
  RTE.tap(expectFreeHost),
  RTE.flatMap((meeting) => withStore((store) => store.add(meeting)))
)

const find = ({ id }: { readonly id: number }): Handler<Meeting> =>
  pipe(
    allMeetings,
    RTE.flatMapNullable(
      (all) => all.find((meeting) => meeting.id === id),
      () => refusal(404, ['id'], 'there is no such meeting')
    )
  )

const update = (path: Record<string, string>, body: string): Handler<Meeting> =>
  pipe(
    orBadRequest(Params.decode(Path)(path)),
    RTE.flatMap(find),
    RTE.bindTo('old'),
    RTE.bind('patch', () => orBadRequest(Json.decode(MeetingPatch, bodyOptions)(body))),
    RTE.flatMap(({ old, patch }) => withStore((store) => store.replace({ ...old, ...patch })))
  )

// OpenAPI

/** The service's OpenAPI 3.1 document. */
export const openApi = (): Record<string, unknown> => {
  const schemas = {}
  const schemaOf = (codec: C.SomeCodec, side: 'decode' | 'encode'): Json.Schema => {
    const refPrefix = '#/components/schemas/'
    const { $defs, ...schema }: Record<string, unknown> = Json.schema(codec, {
      side,
      formats: true,
      refPrefix
    })
    // A part that requests and answers share, such as `Topic`, is the same on both sides here.
    Object.assign(schemas, $defs)
    // OpenAPI names the dialect itself.
    delete schema.$schema
    return schema
  }
  const content = (schema: Json.Schema) => ({ 'application/json': { schema } })
  const body = (codec: C.SomeCodec) => ({
    required: true,
    content: content(schemaOf(codec, 'decode'))
  })
  const responses = (status: number, description: string, codec: C.SomeCodec) => ({
    [status]: { description, content: content(schemaOf(codec, 'encode')) },
    '4XX': { description: 'What is wrong', content: content(schemaOf(Problems, 'encode')) }
  })
  // A parameter is never null, so the writing side describes it best.
  const parameters = (place: 'query' | 'path', codec: C.SomeCodec) => {
    const { properties, required = [] } = schemaOf(codec, 'encode')
    return Object.entries(properties as object).map(([name, schema]) => ({
      name,
      in: place,
      required: (required as ReadonlyArray<string>).includes(name),
      schema
    }))
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Meetings', version: '1' },
    security: [{ apiKey: [] }],
    paths: {
      '/meetings': {
        get: {
          parameters: parameters('query', Query),
          responses: responses(200, 'The meetings that match', Meetings)
        },
        post: { requestBody: body(NewMeeting), responses: responses(201, 'The meeting', Meeting) }
      },
      '/meetings/{id}': {
        patch: {
          parameters: parameters('path', Path),
          requestBody: body(MeetingPatch),
          responses: responses(200, 'The meeting as it is now', Meeting)
        }
      }
    },
    components: { schemas, securitySchemes: { apiKey: { type: 'http', scheme: 'bearer' } } }
  }
}

// HTTP

/** An answer that its codec refuses is the service's own fault. */
const json = <A>(status: number, codec: C.Encoder<A>, value: A): Response => {
  const text = Json.encode(codec)(value)
  if (E.isLeft(text)) throw new Error(C.draw(text.left))
  return new Response(text.right, { status, headers: { 'content-type': 'application/json' } })
}

export const service = (config: Config, store: Store): Hono => {
  const answer = async <A>(status: number, codec: C.Encoder<A>, handler: Handler<A>) =>
    pipe(
      await handler({ config, store })(),
      E.match(
        (refusal) => json(refusal.status, Problems, refusal.problems),
        (value) => json(status, codec, value)
      )
    )
  return new Hono()
    .get('/openapi.json', (context) => context.json(openApi()))
    .use('/meetings/*', bearerAuth({ token: config.apiKey }))
    .get('/meetings', ({ req }) => answer(200, Meetings, list(new URL(req.url).searchParams)))
    .post('/meetings', async ({ req }) => answer(201, Meeting, create(await req.text())))
    .patch('/meetings/:id', async ({ req }) =>
      answer(200, Meeting, update(req.param(), await req.text()))
    )
}

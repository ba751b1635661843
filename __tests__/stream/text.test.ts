import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import * as C from 'transcodec'
import * as Stream from 'transcodec/Stream'
import { modes, outcome } from '../support/modes.js'
import { collect } from './chunks.js'

const formats = [
  { name: 'decodeJsonLines', decode: Stream.decodeJsonLines, spell: (items) => items.join('\r\n') },
  { name: 'decodeJsonArray', decode: Stream.decodeJsonArray, spell: (items) => `[${items}]` }
]

describe.each(modes)('$name', ({ use }) => {
  describe.each(formats)('$name', ({ decode, spell }) => {
    const read = async (chunks: Stream.Source<Stream.Chunk | string>) =>
      (await collect(decode(use(C.string))(chunks))).map(outcome)
    const textOf = (values: Array<string>): string => spell(values.map((value) => `"${value}"`))

    test.each([
      ['whole characters', ['é😀😀', '\ud7ff€\ufeff']],
      ['halves of pairs, as Json.decode does', ['é\ud83d', '\ude00\ud83d😀\ud7ff', 'a']]
    ])('reads %s wherever the text is cut', async (_, values) => {
      const text = `\ufeff${textOf(values)}`
      expect(await read(text.split(''))).toEqual(values)
      for (let at = 0; at <= text.length; at++)
        expect(await read([text.slice(0, at), '', text.slice(at)])).toEqual(values)
    })

    test('reads a long chunk that is all pairs', async () => {
      const values = ['😀'.repeat(40_000), `a${'😀'.repeat(40_000)}`]
      expect(await read([textOf(values)])).toEqual(values)
    })

    test('reads text between bytes', async () => {
      const chunks = [...textOf(['é😀', '€'])].map((each, at) =>
        at % 2 ? each : Buffer.from(each)
      )
      expect(await read(chunks)).toEqual(['é😀', '€'])
    })

    test('does not take text with zeros for UTF-16', async () =>
      expect(await read([textOf(['a']).replace(/./g, '$&\0')])).toEqual([
        expect.stringMatching(/^invalid \| .*found "\\u0000" \(line 1, column 2\)$/)
      ]))

    test('does not lose half of a pair at the end', async () =>
      expect((await read([textOf(['a']), '\ud83d'])).at(-1)).toMatch(/^invalid \| .*U\+D83D/))

    test.each(['utf8', 'utf16le'] as const)(
      'reads a file that Node decodes as %s',
      async (encoding) => {
        const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'transcodec-'))
        const file = path.join(folder, 'values')
        const values = ['é😀€', '😀😀', '']
        try {
          fs.writeFileSync(file, `\ufeff${textOf(values)}`, encoding)
          expect(await read(fs.createReadStream(file, encoding))).toEqual(values)
          expect(await read(fs.createReadStream(file, { encoding, highWaterMark: 3 }))).toEqual(
            values
          )
        } finally {
          fs.rmSync(folder, { recursive: true })
        }
      }
    )
  })

  test('a line of text is measured as UTF-8', async () => {
    const decode = Stream.decodeJsonLines(use(C.string), { limits: { maxBytes: 6 } })
    expect((await collect(decode(['"\ud83d', '\ude00"\n"€€"']))).map(outcome)).toEqual([
      '😀',
      'limit | the line exceeds limits.maxBytes (6) (line 2)'
    ])
  })

  test('binary messages are no text', async () =>
    expect((await collect(Stream.decode(use(C.byte))(['a' as never]))).map(outcome)).toEqual([
      'type | expected a chunk of bytes, found "a" (offset 0)'
    ]))
})

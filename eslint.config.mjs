import { pathToFileURL } from 'node:url'
import js from '@eslint/js'
import ts from 'typescript-eslint'

/** The parts of src, lowest first. A part imports only from the rows above its own. */
const layers = [
  ['internal/run', 'Transcoder.ts'],
  ['internal/bytes', 'Codec.ts'],
  ['internal/tree', 'Get.ts', 'Put.ts'],
  ['internal/engine'],
  ['internal/codecs/scalars'],
  ['internal/codecs/wrappers'],
  ['internal/codecs/collections'],
  ['internal/codecs/records'],
  ['internal/codecs/choices'],
  ['Encoder.ts', 'Fields.ts', 'internal/formats', 'internal/values'],
  ['Binary.ts', 'Crc32c.ts', 'Decoder.ts', 'Nbt.ts', 'NumberType.ts', 'Snbt.ts', 'Time.ts'],
  ['internal/data', 'internal/derive', 'internal/stream'],
  ['internal/compile'],
  [
    'Cbor.ts',
    'Derive.ts',
    'Json.ts',
    'MessagePack.ts',
    'internal/iots',
    'internal/minecraft',
    'internal/params'
  ],
  ['Arbitrary.ts', 'IoTs.ts', 'Minecraft.ts', 'Params.ts', 'Stream.ts', 'index.ts']
]

/** What the root entry and the common formats load. fp-ts would add 7 kB to each of their bundles. */
const withoutFpTs = [
  'src/{index,Codec,Transcoder,Binary,Json,Params,Cbor,MessagePack}.ts',
  'src/internal/{run,bytes,tree,engine,codecs,data,compile,derive,params}/**',
  'src/internal/formats/{binary,json,items,cbor,messagePack}/**',
  'src/internal/values/*.ts'
]

/** Reports each import of a part that is not below the importing one. */
const layering = {
  create: (context) => {
    const source = new URL('src/', import.meta.url).href
    const file = pathToFileURL(context.filename)
    const partOf = ({ href }) => {
      const path = href.slice(source.length).replace(/\.js$/, '.ts')
      return layers.flat().find((part) => path === part || path.startsWith(`${part}/`))
    }
    const levelOf = (part) => layers.findIndex((layer) => layer.includes(part))
    return {
      'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration': (node) => {
        if (!node.source.value.startsWith('.')) return
        const [from, to] = [file, new URL(node.source.value, file)].map(partOf)
        if (to && (to === from || levelOf(to) < levelOf(from))) return
        context.report({ node, message: `${to} is not below ${from}.` })
      }
    }
  }
}

const forbid = (...patterns) => ({
  '@typescript-eslint/no-restricted-imports': [
    'error',
    { patterns: [{ regex: '^node:', message: 'The library runs in browsers too.' }, ...patterns] }
  ]
})

export default ts.config(
  { ignores: ['dist', '.build', 'docs/api', '**/*.tmp.*', '**/node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    // tsc and the runs themselves find undefined names.
    rules: { 'no-undef': 'off' }
  },
  {
    files: ['src/**'],
    plugins: { local: { rules: { layering } } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'local/layering': 'error',
      ...forbid()
    }
  },
  {
    files: withoutFpTs,
    rules: forbid({ regex: '^fp-ts', allowTypeImports: true, message: 'It does not tree-shake.' })
  },
  {
    files: ['__tests__/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off' }
  },
  { files: ['**/*.cjs', '*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } }
)

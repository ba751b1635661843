import js from '@eslint/js'
import ts from 'typescript-eslint'

/** The folders of src/internal, lowest first. A layer imports only from those below it. */
const layers = [
  ['base'],
  ['wire'],
  ['codec'],
  ['combinators'],
  ['formats', 'values'],
  ['derive', 'compile', 'stream'],
  ['interop', 'minecraft']
]

const restrict = (folders) => ({
  'no-restricted-imports': 'off',
  '@typescript-eslint/no-restricted-imports': [
    'error',
    {
      patterns: [
        { regex: '^node:', message: 'The library runs in browsers too.' },
        { regex: '^fp-ts', allowTypeImports: true, message: 'fp-ts does not tree-shake.' },
        {
          regex: '^(transcodec|(\\.\\./)+(index|[A-Z]\\w*)\\.js)',
          caseSensitive: true,
          message: 'Entries only export.'
        },
        ...folders.map((folder) => ({
          regex: `^(\\.\\./)+${folder}/`,
          message: `${folder} is not below this layer.`
        }))
      ]
    }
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
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', ...restrict([]) }
  },
  layers.flatMap((layer, level) =>
    layer.map((folder) => ({
      files: [`src/internal/${folder}/**`],
      rules: restrict(
        layers
          .slice(level)
          .flat()
          .filter((other) => other !== folder)
      )
    }))
  ),
  { files: ['__tests__/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  { files: ['**/*.cjs', '*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } }
)

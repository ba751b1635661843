// Builds dist/esm and dist/cjs, a file for each module, so that all entries share one core.
// tsc goes first because microbundle cannot read modern TypeScript.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import microbundle from 'microbundle'

const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'))
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const remove = (folder) => fs.rmSync(folder, { recursive: true, force: true })

remove('.build')
remove('dist')
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
fs.cpSync('dist/cjs', 'dist/esm', { recursive: true })

const modules = fs.readdirSync('.build', { recursive: true }).filter((file) => file.endsWith('.js'))
for (const [format, type] of [
  ['esm', 'module'],
  ['cjs', 'commonjs']
]) {
  for (const file of modules) {
    await microbundle({
      cwd: '.',
      entries: [`.build/${file}`],
      output: `dist/${format}/${file}`,
      format,
      external: ['\\.\\.?/.*', ...Object.keys(dependencies)].join(),
      // The default target would break bigint `**` and the spreading of sets.
      target: 'node',
      strict: true,
      compress: false,
      sourcemap: false,
      generateTypes: false,
      workers: false,
      'pkg-main': false
    })
  }
  fs.writeFileSync(`dist/${format}/package.json`, JSON.stringify({ type, sideEffects: false }))
}
remove('.build')

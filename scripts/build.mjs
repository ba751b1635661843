// Builds dist/esm and dist/cjs, a file for each module, so that all entries share one core.
// tsc goes first because microbundle cannot read modern TypeScript.
import { execFileSync, fork } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { createRequire } from 'node:module'

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const remove = (folder) => fs.rmSync(folder, { recursive: true, force: true })

remove('.build')
remove('dist')
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
fs.cpSync('dist/cjs', 'dist/esm', { recursive: true })

const exits = await Promise.all(
  ['esm', 'cjs'].map((format) => once(fork('scripts/bundle.mjs', [format]), 'exit'))
)
remove('.build')
process.exitCode = exits.every(([code]) => code === 0) ? 0 : 1

// Compiles and runs every ```ts block of the given pages, or of the whole manual, against src.
// A ```text block straight after one is its exact output. Links must lead to a file and a heading.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { build } from 'esbuild'
import { brokenLinksOf, examplesOf, pagesIn } from './manual.mjs'

const given = process.argv.slice(2)
const pages = given.length > 0 ? given : pagesIn('.')

const node = (...args) =>
  execFileSync(process.execPath, args, { encoding: 'utf8', timeout: 120_000 })

// The examples of this page import the packages of __tests__/consumers, so they run there, and only
// if it is named.
const CONSUMERS_PAGE = 'docs/consumers.md'
const examples = pages
  .filter((page) => given.length > 0 || page !== CONSUMERS_PAGE)
  .flatMap(examplesOf)
const problems = pages.flatMap((page) => brokenLinksOf('.', page))
const folder = fs.mkdtempSync(
  given.includes(CONSUMERS_PAGE) ? '__tests__/consumers/docs.tmp.' : 'docs.tmp.'
)
try {
  const tsconfig = `${folder}/tsconfig.json`
  fs.writeFileSync(
    tsconfig,
    JSON.stringify({
      extends: path.resolve('__tests__/tsconfig.json'),
      compilerOptions: { module: 'esnext', moduleResolution: 'bundler' },
      include: ['*.mts']
    })
  )
  for (const { name, code } of examples) fs.writeFileSync(`${folder}/${name}.mts`, code)
  node('node_modules/typescript/bin/tsc', '-p', tsconfig)
  await build({
    entryPoints: examples.map(({ name }) => `${folder}/${name}.mts`),
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    tsconfig
  })
  for (const { name, output } of examples) {
    const printed = node(`${folder}/${name}.mjs`)
    if (printed !== (output ?? printed)) problems.push(`${name} printed:\n${printed}`)
  }
} catch (error) {
  problems.push(error.stdout || error.message)
} finally {
  fs.rmSync(folder, { recursive: true })
}

console.log(problems.length > 0 ? problems.join('\n') : `docs: ${examples.length} examples ran`)
process.exitCode = problems.length > 0 ? 1 : 0

// Compiles and runs every ```ts block of the given pages, or of the whole manual, against src.
// A ```text block straight after one is its exact output.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { build } from 'esbuild'

const manual = fs.readdirSync('docs').filter((file) => file.endsWith('.md'))
const given = process.argv.slice(2)
const pages = given.length > 0 ? given : ['README.md', ...manual.map((file) => `docs/${file}`)]

const examplesOf = (page) => {
  const text = fs.readFileSync(page, 'utf8')
  const blocks = text.matchAll(/^```ts\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm)
  return [...blocks].map(({ 1: code, 2: output, index }) => ({
    name: `${path.basename(page, '.md')}-line-${text.slice(0, index).split('\n').length}`,
    code,
    output
  }))
}

const brokenLinksOf = (page) =>
  [...fs.readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#\s]+)(?:#[^)]*)?\)/g)]
    .filter(([, target]) => !fs.existsSync(path.join(path.dirname(page), target)))
    .map(([, target]) => `${page} links to ${target}, which does not exist`)

const node = (...args) =>
  execFileSync(process.execPath, args, { encoding: 'utf8', timeout: 120_000 })

const examples = pages.flatMap(examplesOf)
const problems = pages.flatMap(brokenLinksOf)
const folder = fs.mkdtempSync('docs.tmp.')
try {
  const tsconfig = `${folder}/tsconfig.json`
  fs.writeFileSync(
    tsconfig,
    JSON.stringify({
      extends: '../__tests__/tsconfig.json',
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

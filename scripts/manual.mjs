// Reads the README and the manual, in a checkout or in an installed package.
import fs from 'node:fs'
import path from 'node:path'

/** The pages under `root`, relative to it. */
export const pagesIn = (root) => [
  'README.md',
  ...fs
    .readdirSync(path.join(root, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`)
]

/** The ```ts blocks of a page. A ```text block straight after one is its output. */
export const examplesOf = (page) => {
  const text = fs.readFileSync(page, 'utf8')
  const blocks = text.matchAll(/^```ts\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm)
  return [...blocks].map(({ 1: code, 2: output, index }) => ({
    name: `${path.basename(page, '.md')}-line-${text.slice(0, index).split('\n').length}`,
    code,
    output
  }))
}

const proseOf = (file) => fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```$/gm, '')

/** The anchors that GitHub and editors give to a page's headings. */
const anchorsOf = (file) =>
  [...proseOf(file).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-')
  )

/** A message for each link or image of a page that leads to no file or heading under `root`. */
export const brokenLinksOf = (root, page) => {
  const source = path.resolve(root, page)
  const resolves = (link) => {
    const [target, anchor] = link.split('#')
    const file = target ? path.resolve(path.dirname(source), target) : source
    if (path.relative(root, file).startsWith('..') || !fs.existsSync(file)) return false
    return !anchor || !file.endsWith('.md') || anchorsOf(file).includes(anchor)
  }
  return [...proseOf(source).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)]
    .filter(([, link]) => !resolves(link))
    .map(([, link]) => `${page} links to ${link}, which does not exist`)
}

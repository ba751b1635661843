// The measured parts of the performance page, each between a pair of comments.
import fs from 'node:fs'
import path from 'node:path'

const page = path.join(import.meta.dirname, '../docs/performance.md')

/** Markdown as the page has it. Prettier loads late: a child's peak memory counts its parent's. */
export const formatted = async (markdown) =>
  (await import('prettier')).format(markdown, { parser: 'markdown' })

/** Replaces the part of this name, and gives its new text. */
export const rewrite = async (name, markdown) => {
  const text = await formatted(markdown)
  const part = new RegExp(`(?<=<!-- ${name} -->\\n)[^]*(?=<!-- /${name} -->)`)
  const before = fs.readFileSync(page, 'utf8')
  if (!part.test(before)) throw new Error(`${page} has no part named ${name}`)
  fs.writeFileSync(
    page,
    before.replace(part, () => `\n${text}\n`)
  )
  return text
}

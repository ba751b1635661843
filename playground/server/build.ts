/** Bundles the page and its worker, in memory. */
import fs from 'node:fs/promises'
import path from 'node:path'
import { build, type Plugin } from 'esbuild'

const root = path.join(__dirname, '..')

/** Makes `import text from './file?text'` give the file's text. */
const textImports: Plugin = {
  name: 'text',
  setup: ({ onResolve, onLoad }) => {
    onResolve({ filter: /\?text$/ }, (file) => ({
      path: path.join(file.resolveDir, file.path.replace(/\?text$/, '')),
      namespace: 'text'
    }))
    onLoad({ filter: /./, namespace: 'text' }, async (file) => ({
      contents: await fs.readFile(file.path),
      loader: 'text'
    }))
  }
}

/** The files of the site, by their paths in a URL. */
export const buildSite = async (): Promise<ReadonlyMap<string, Uint8Array>> => {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: {
      index: 'page/index.html',
      style: 'page/style.css',
      page: 'page/main.ts',
      worker: 'worker/main.ts'
    },
    loader: { '.html': 'copy' },
    plugins: [textImports],
    tsconfig: 'tsconfig.json',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    chunkNames: 'chunks/[hash]',
    outdir: root,
    write: false
  })
  const urlOf = (file: string): string => `/${path.relative(root, file).replaceAll(path.sep, '/')}`
  return new Map(outputFiles.map((file) => [urlOf(file.path), file.contents]))
}

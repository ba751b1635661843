// The report of the public API: each entry's exports, then every declaration that they lead to.
// `node __tests__/package/api.mjs` writes it anew from dist.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { entries, root, specifierOf } from './consumer.mjs'

export const reportFile = path.join(root, '__tests__/package/api.txt')

export const report = () => {
  const dist = path.join(root, 'dist/cjs')
  const fileOf = (entry) => path.join(dist, `${entry}.d.ts`)
  const program = ts.createProgram(entries.map(fileOf), {
    module: ts.ModuleKind.NodeNext,
    types: []
  })
  const checker = program.getTypeChecker()
  const printer = ts.createPrinter({ removeComments: true })
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  const isOurs = (node) =>
    path.resolve(node.getSourceFile().fileName).startsWith(dist) &&
    (ts.isSourceFile(node.parent ?? node) || ts.isVariableDeclaration(node))
  const print = (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^export (declare )?/, '')

  const seen = new Set()
  const section = (title, symbols) => {
    const declarations = symbols.flatMap((symbol) => symbol.declarations.filter(isOurs))
    const visit = (node) => {
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
      if (symbol && resolve(symbol).declarations?.some(isOurs)) seen.add(resolve(symbol))
      ts.forEachChild(node, visit)
    }
    declarations.forEach(visit)
    return `# ${title}\n\n${declarations.map(print).join('\n')}\n`
  }

  const byName = (a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0)
  const listed = new Set()
  const sections = entries.map((entry) => {
    const exported = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))))
      .sort(byName)
    exported.forEach((symbol) => listed.add(resolve(symbol)))
    return section(
      `${specifierOf(entry)}: ${exported.map(({ name }) => name).join(' ')}`,
      exported.map(resolve)
    )
  })
  for (let more; (more = [...seen].filter((symbol) => !listed.has(symbol))).length > 0;) {
    // The compiler inlines a module's private types into users' declarations. An exported one it
    // would import from the module, whose path is hidden.
    const leaked = more.filter(
      ({ flags, declarations }) =>
        flags & ts.SymbolFlags.Type &&
        ts.getCombinedModifierFlags(declarations[0]) & ts.ModifierFlags.Export
    )
    if (leaked.length > 0)
      throw new Error(`export from an entry or not at all: ${leaked.map(({ name }) => name)}`)
    more.forEach((symbol) => listed.add(symbol))
    sections.push(section('Not exported, but part of the types above', more.sort(byName)))
  }
  return sections.join('\n')
}

if (process.argv[1] === fileURLToPath(import.meta.url)) fs.writeFileSync(reportFile, report())

// TypeScript's language service, set up as an editor does, on a file of a consumer.
import path from 'node:path'
import ts from 'typescript'

const modules = { node10: 'commonjs', node16: 'node16', bundler: 'esnext' }

const preferences = {
  includeCompletionsForModuleExports: true,
  includePackageJsonAutoImports: 'on',
  allowIncompleteCompletions: true
}

const ignore = () => {}
const noWatcher = () => ({ close: ignore })

/** No file changes while it runs, so it has no watcher or timer to keep the process alive. */
const projectService = () =>
  new ts.server.ProjectService({
    host: {
      ...ts.sys,
      watchFile: noWatcher,
      watchDirectory: noWatcher,
      setTimeout: ignore,
      clearTimeout: ignore
    },
    logger: { hasLevel: () => false, loggingEnabled: () => false, info: ignore, msg: ignore },
    cancellationToken: ts.server.nullCancellationToken
  })

/** Opens `source` in a project that has the given module resolution. */
export const editorOn = ({ folder, write }, moduleResolution, source) => {
  const compilerOptions = { module: modules[moduleResolution], moduleResolution, types: [] }
  write('editor/tsconfig.json', { compilerOptions, files: ['index.ts'] })
  const file = path.join(folder, write('editor/index.ts', source))
  const projects = projectService()
  projects.setHostConfiguration({ preferences })
  projects.openClientFile(file)
  const service = projects
    .getDefaultProjectForFile(ts.server.toNormalizedPath(file), true)
    .getLanguageService()
  return {
    errors: () =>
      service
        .getSemanticDiagnostics(file)
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    /** The modules that completions at the end of the file would import from. */
    offeredModules: () => {
      const { entries } = service.getCompletionsAtPosition(file, source.length, preferences)
      return [...new Set(entries.flatMap(({ data }) => data?.moduleSpecifier ?? []))]
    }
  }
}

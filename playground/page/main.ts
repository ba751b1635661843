// The page. Each change of the code, the value or the file becomes a job, whose report is shown.
import { typescriptLanguage } from '@codemirror/lang-javascript'
import { jsonLanguage } from '@codemirror/lang-json'
import type { Outcome, Problem, Report } from '../protocol.js'
import { byId, counted, element } from './dom.js'
import { createDump } from './dump.js'
import { createEditor } from './editor.js'
import { watchFiles } from './files.js'
import { parsePath } from './places.js'
import { presets, type Preset } from './presets.js'
import { showProblems } from './problems.js'
import { start } from './runner.js'
import { showSizes } from './sizes.js'

/** The pause in typing after which a job starts, in milliseconds. */
const PAUSE = 150

let file: File | undefined
let choice: string | undefined
let cancel = (): void => {}

const refresh = (): void => {
  cancel()
  byId('results').ariaBusy = 'true'
  const timer = setTimeout(() => {
    cancel = start({ code: code.text(), choice, input: file ?? value.text() }, show)
  }, PAUSE)
  cancel = () => clearTimeout(timer)
}

const code = createEditor(byId('code'), 'Code', typescriptLanguage, refresh)
const value = createEditor(byId('value'), 'Value', jsonLanguage, refresh)
const fileValue = createEditor(byId('file-value'), 'Value of the file', jsonLanguage)
const schema = createEditor(byId('schema'), 'JSON Schema', jsonLanguage)
const codecs = byId<HTMLSelectElement>('codecs')

const showDump = createDump((field) =>
  (file ? fileValue : value).light(field?.path ? parsePath(field.path) : undefined)
)

const goTo = (problem: Problem): void =>
  problem.source === 'file' ? byId('fields').focus() : { code, value }[problem.source].goTo(problem)

const textOf = (outcome: Outcome | undefined): string =>
  outcome === undefined ? '' : 'text' in outcome ? outcome.text : outcome.error

const show = (report: Report): void => {
  code.mark(report.problems.filter(({ source }) => source === 'code'))
  value.mark(report.problems.filter(({ source }) => source === 'value'))
  showProblems(report.problems, goTo)
  showSizes(report.encodings ?? [])
  showDump(report.fields ?? [])
  schema.setText(textOf(report.schema))
  fileValue.setText(textOf(report.json))
  byId('printed').textContent = report.printed ?? ''
  byId('console').hidden = !report.printed
  if (report.codecs) {
    codecs.replaceChildren(...report.codecs.map((name) => new Option(name)))
    codecs.value = report.chosen ?? ''
  }
  byId('results').ariaBusy = 'false'
}

/** While a file is open it takes the place of the value, which is kept. */
const setFile = (next: File | undefined): void => {
  file = next
  byId('file-name').textContent = file ? `${file.name}, ${counted(file.size, 'byte')}` : 'JSON'
  byId('value').hidden = !!file
  byId('file-value').hidden = byId('close').hidden = !file
  refresh()
}

const load = (preset: Preset): void => {
  choice = undefined
  code.setText(preset.code)
  value.setText(preset.value)
  setFile(preset.readsFiles ? file : undefined)
}

for (const preset of presets) {
  const button = element('button', '', preset.name)
  button.addEventListener('click', () => load(preset))
  byId('presets').append(button)
}
codecs.addEventListener('change', () => {
  choice = codecs.value
  refresh()
})
byId('close').addEventListener('click', () => {
  setFile(undefined)
  byId('open').focus()
})
watchFiles(setFile)
load(presets[0])

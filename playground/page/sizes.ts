/** The value in each format, with a bar for its size. */
import type { Encoding } from '../protocol.js'
import { byId, counted, element } from './dom.js'

/** The formats that the user has unfolded. They stay so from one report to the next. */
const unfolded = new Set<string>()

const rowOf = (encoding: Encoding, largest: number): HTMLElement => {
  const { format } = encoding
  const name = element('span', 'name', format)
  if ('error' in encoding)
    return element('div', 'format refused', name, element('span', 'bad', encoding.error))
  const bar = element('span', 'bar')
  bar.style.width = `${(100 * encoding.size) / largest}%`
  const summary = element(
    'summary',
    '',
    name,
    element('span', 'track', bar),
    element('span', 'size', counted(encoding.size, 'byte')),
    element('code', 'glance', encoding.text.slice(0, 120))
  )
  summary.lastElementChild?.setAttribute('aria-hidden', 'true')
  const row = element('details', 'format', summary, element('pre', '', encoding.text))
  row.open = unfolded.has(format)
  row.addEventListener('toggle', () => (row.open ? unfolded.add(format) : unfolded.delete(format)))
  return row
}

/** Shows a row for each format. */
export const showSizes = (encodings: ReadonlyArray<Encoding>): void => {
  const largest = Math.max(1, ...encodings.map((each) => ('size' in each ? each.size : 0)))
  byId('formats').replaceChildren(...encodings.map((each) => rowOf(each, largest)))
}

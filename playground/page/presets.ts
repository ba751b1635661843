/** The examples that the page offers. */
import png from '../../examples/png.ts?text'
import expressionValue from '../presets/expression.json?text'
import expression from '../presets/expression.ts?text'
import orderValue from '../presets/order.json?text'
import order from '../presets/order.ts?text'
import pngValue from '../presets/png.json?text'
import readingValue from '../presets/reading.json?text'
import reading from '../presets/reading.ts?text'

/** A codec, and a value that it accepts. */
export interface Preset {
  readonly name: string
  readonly code: string
  readonly value: string
  /** Whether it describes a kind of file, so that choosing it leaves an open file open. */
  readonly readsFiles?: boolean
}

/** A program of examples/ without its command line, which has no use on a page. */
const forPage = (program: string): string =>
  program
    .replace(/^\/\/ +npx .*/m, '// Drop a file on the page to open it.')
    .replace(/^(?:import \{ inspect \}|\nif \(require\.main).*\n/gm, '')

/** The page opens with the first. */
export const presets: ReadonlyArray<Preset> = [
  { name: 'Order', code: order, value: orderValue },
  { name: 'Recursive union', code: expression, value: expressionValue },
  { name: 'Sensor reading', code: reading, value: readingValue },
  { name: 'PNG file', code: forPage(png), value: pngValue, readsFiles: true }
]

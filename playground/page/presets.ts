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
}

/** The page opens with the first. */
export const presets: ReadonlyArray<Preset> = [
  { name: 'Order', code: order, value: orderValue },
  { name: 'Recursive union', code: expression, value: expressionValue },
  { name: 'Sensor reading', code: reading, value: readingValue },
  { name: 'PNG file', code: png, value: pngValue }
]

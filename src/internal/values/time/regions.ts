/**
 * The offsets of regions, by the runtime's own rules. temporal-polyfill has its offsets from there
 * too, but only asks about the years from 1847 to some ten years ahead, and every 60 days in those.
 */
import { readOffset } from './fields.js'

/** Making one is slow. There are a few hundred regions, so this stays small. */
const formats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>()

/** A region's offset in seconds at a moment, unless the runtime spells it in an unknown way. */
export const offsetIn = (timeZone: string, epochMilliseconds: number): number | undefined => {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  formats.set(timeZone, format)
  const found = /GMT([+-]\d\d(?::\d\d){1,2})?$/.exec(format.format(epochMilliseconds))
  return found ? readOffset(found[1] ?? 'Z') : undefined
}

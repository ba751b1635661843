/** Decimal forms of floating-point numbers. */

/** The number with the fewest digits that rounds to this 32-bit float: 0.1 for `fround(0.1)`. */
export const shortestFloat = (float: number): number => {
  if (!Number.isFinite(float) || (Number.isInteger(float) && Math.abs(float) < 1e7)) return float
  const size = Math.abs(float)
  // In this range the arithmetic is exact enough to do without text, which is many times slower.
  for (let scale = 1; size > 1e-3 && size < 1e7 && scale <= 1e12; scale *= 10) {
    const nearest = Math.round(size * scale) / scale
    if (Math.fround(nearest) === size) return Math.sign(float) * nearest
  }
  for (let digits = 1; digits < 9; digits++) {
    const nearest = Number(float.toPrecision(digits))
    if (Math.fround(nearest) === float) return nearest
    // Above a power of two the floats lie twice as far apart, so the next decimal up may fit too.
    if (Math.abs(nearest) < Math.abs(float) && Number.isInteger(Math.log2(Math.abs(float)))) {
      const [mantissa, exponent] = nearest.toExponential(digits - 1).split('e')
      const next = Number(mantissa.replace('.', '')) + Math.sign(float)
      const above = Number(`${next}e${Number(exponent) - digits + 1}`)
      if (Math.fround(above) === float) return above
    }
  }
  return Number(float.toPrecision(9))
}

/** A number as Java's `Double.toString` writes it: `1.0`, `0.001`, `1.0E10`. */
export const javaDecimal = (value: number): string => {
  if (!Number.isFinite(value)) return String(value)
  if (Object.is(value, -0)) return '-0.0'
  const pointed = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`)
  const size = Math.abs(value)
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return pointed(String(value))
  const [mantissa, exponent] = value.toExponential().split('e')
  return `${pointed(mantissa)}E${Number(exponent)}`
}

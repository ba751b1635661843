// A chart of speed ratios on a logarithmic scale: bars to the right win, bars to the left lose.
const [WIDTH, CENTRE, ROW, PER_DOUBLING] = [760, 440, 24, 70]
const colours = { compiled: '#1f6feb', plain: '#d4a72c' }

const x = (ratio) => CENTRE + Math.max(-3, Math.min(4, Math.log2(ratio))) * PER_DOUBLING
const text = (x, y, content, style = '') =>
  `<text x="${x.toFixed(0)}" y="${y}" ${style}>${content}</text>`

const bar = (y, mode, ratio) => {
  const end = x(ratio)
  const label = text(
    end + (ratio < 1 ? -4 : 4),
    y + 8,
    `${ratio.toFixed(2)}×`,
    `font-size="9" text-anchor="${ratio < 1 ? 'end' : 'start'}"`
  )
  const box = `x="${Math.min(CENTRE, end).toFixed(1)}" y="${y}" width="${Math.abs(end - CENTRE).toFixed(1)}" height="9"`
  return `<rect ${box} fill="${colours[mode]}"/>${label}`
}

/** `groups` are `{ title, rows }`, and each row is a name with its ratios by mode. */
export const chart = (groups) => {
  const parts = [
    text(CENTRE - 8, 20, '← slower', 'text-anchor="end"'),
    text(CENTRE + 8, 20, 'faster →'),
    ...Object.entries(colours).map(([mode, colour], index) =>
      text(10 + index * 90, 20, `■ ${mode}`, `fill="${colour}"`)
    )
  ]
  let y = 30
  for (const { title, rows } of groups) {
    parts.push(text(10, (y += ROW) - 6, title, 'font-weight="bold"'))
    for (const [name, ratios] of rows) {
      parts.push(text(10, y + 14, name))
      Object.entries(ratios).forEach(([mode, ratio], index) =>
        parts.push(bar(y + index * 10, mode, ratio))
      )
      y += ROW
    }
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 10}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
<line x1="${CENTRE}" x2="${CENTRE}" y1="8" y2="${y}" stroke="#888"/>
${parts.join('\n')}
</svg>
`
}

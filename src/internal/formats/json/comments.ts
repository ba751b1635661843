/** JSON with comments and trailing commas, as configuration files have it. */
import type { Failed, Run } from '../../run/run.js'
import { failInText } from '../../tree/text.js'

/** The index after the string that starts at `start`, or the end of the text. */
export const endOfString = (text: string, start: number): number => {
  let at = start + 1
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1
  return at + 1
}

/** The index after the comment that starts at `start`. It is -1 for one that never ends. */
const endOfComment = (text: string, start: number): number => {
  if (text[start + 1] === '*') {
    const close = text.indexOf('*/', start + 2)
    return close < 0 ? close : close + 2
  }
  let at = start
  while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++
  return at
}

/** The text with spaces for its comments and trailing commas, so that errors keep their places. */
export const blankComments = (run: Run, text: string): string | Failed => {
  const pieces: Array<string> = []
  let copied = 0
  const replace = (start: number, end: number, piece: string): void => {
    pieces.push(text.slice(copied, start), piece)
    copied = end
  }
  // The last character that is no comment or white space, and its piece if it may be a trailing comma.
  let last = '['
  let comma: number | undefined
  for (let at = 0; at < text.length;) {
    const character = text[at]
    if (character === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) {
      const end = endOfComment(text, at)
      if (end < 0) return failInText(run, text, text.length, 'the "*/" that ends a comment')
      replace(
        at,
        end,
        text.slice(at, end).replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length))
      )
      at = end
    } else if (' \t\r\n'.includes(character)) at++
    else {
      if (comma !== undefined && (character === ']' || character === '}')) pieces[comma] = ' '
      comma = undefined
      if (character === ',' && !'[{,:'.includes(last)) {
        replace(at, at + 1, ',')
        comma = pieces.length - 1
      }
      last = character
      at = character === '"' ? endOfString(text, at) : at + 1
    }
  }
  return pieces.join('') + text.slice(copied)
}

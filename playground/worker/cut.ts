/** At most `length` characters of a text, with a mark where more were dropped. */
export const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)} …` : text

/** A file's own text. The build resolves these imports. */
declare module '*?text' {
  const text: string
  export default text
}

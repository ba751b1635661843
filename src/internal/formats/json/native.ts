/** What the runtime's own JSON parser can tell. */

/** Whether some text is JSON, at any depth. */
export const isJson = (text: string): boolean => {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** The routines for strings that generated code calls. */

// eslint-disable-next-line no-control-regex
const special = /["\\\x00-\x1f\ud800-\udfff]/

/** A string as it stands between JSON's quotes. */
export const escaped = (text: string): string =>
  special.test(text) ? JSON.stringify(text).slice(1, -1) : text

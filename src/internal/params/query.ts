/** The pairs of a query string, or of the query of a URL. */
import { param, type Param, type Params } from './keys.js'
import { FLAG, Malformed } from './values.js'

/** The escapes of one character of UTF-8. Overlong forms and surrogates are none. */
const CHARACTER =
  /%[0-7][\da-f]|(%c[2-9a-f]|%d[\da-f]|%e0%[ab][\da-f]|%ed%[89][\da-f]|(%e[1-9a-cef]|%f0%[9ab][\da-f]|%f[1-3]%[89ab][\da-f]|%f4%8[\da-f])%[89ab][\da-f])%[89ab][\da-f]/gi

const strayPercent = /* @__PURE__ */ new Malformed(
  'a % without two hexadecimal digits; write it as %25'
)
const otherEncoding = /* @__PURE__ */ new Malformed('bytes of another encoding')

/** `URLSearchParams` would put U+FFFD in place of such bytes, and an exception for each is slow. */
const faultOf = (text: string): Malformed | undefined => {
  if (!text.includes('%') || !text.replace(CHARACTER, '').includes('%')) return undefined
  return /%(?![\da-f]{2})/i.test(text) ? strayPercent : otherEncoding
}

const unescaped = (text: string): string => (text.includes('%') ? decodeURIComponent(text) : text)

/** The value is `undefined` if the pair has no `=`. */
const paramOf = (key: string, value: string | undefined): Param => {
  const fault = faultOf(key)
  // As much of a bad key is read as can be, to tell whether any codec wants it.
  if (fault) return param(key.replace(CHARACTER, unescaped), fault)
  const name = unescaped(key)
  if (value === undefined) return param(name, name.endsWith('[]') ? '' : FLAG)
  return param(name, faultOf(value) ?? unescaped(value))
}

const queryOf = (text: string): string => {
  if (!/^(\/|[a-z][a-z\d+.-]*:\/\/)/i.test(text)) return text.replace(/^[?#]/, '')
  const [address] = text.split('#', 1)
  return address.includes('?') ? address.slice(address.indexOf('?') + 1) : ''
}

/** The parameters of a query. Text that starts with `/` or `scheme://` is a URL that may have one. */
export const parseQuery = (text: string): Params => {
  const params: Array<Param> = []
  const query = queryOf(text).replaceAll('+', ' ')
  for (let start = 0; start < query.length;) {
    const end = query.indexOf('&', start)
    const pair = query.slice(start, end < 0 ? undefined : end)
    start += pair.length + 1
    const equals = pair.indexOf('=')
    if (equals >= 0) params.push(paramOf(pair.slice(0, equals), pair.slice(equals + 1)))
    else if (pair !== '') params.push(paramOf(pair, undefined))
  }
  return params
}

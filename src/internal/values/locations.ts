/**
 * URLs, by the WHATWG rules; paths of files; and URI references, by the grammar of `java.net.URI`:
 * RFC 2396 with IPv6 hosts, and with any character beyond ASCII that is neither a space nor a control.
 */
import type { Codec } from '../../Codec.js'
import { isWellFormed } from '../bytes/utf8.js'
import { right } from '../run/either.js'
import { refusal, type Result } from '../run/errors.js'
import { classOf } from '../run/objects.js'
import { checkedText, sampleOf, samplePath, sampleWord, textual } from './textual.js'

/** Far more than DNS allows. Punycode takes quadratic time, so `URL` never sees a longer host. */
const MAX_HOST = 2048

const hasLongHost = (text: string): boolean => {
  if (text.length <= MAX_HOST) return false
  const start = /^(?:https?|wss?|ftp|file):[/\\]*([^/\\?#]*)/i
  const authority = start.exec(text.replace(/^[\0- ]+|[\t\n\r]/g, ''))?.[1] ?? ''
  return authority.length - authority.lastIndexOf('@') - 1 > MAX_HOST
}

const parse = (text: string): Result<URL> => {
  // `URL` would put U+FFFD in the place of a lone surrogate.
  if (!isWellFormed(text)) return refusal('invalid', 'a URL with no lone surrogate', text)
  if (hasLongHost(text)) return refusal('invalid', `a host of at most ${MAX_HOST} characters`, text)
  try {
    return right(new URL(text))
  } catch {
    return refusal('invalid', 'an absolute URL', text)
  }
}

/** An absolute `URL`, written as its `href`. Reading normalises the text as `new URL` does. */
export const url: Codec<URL> = /* @__PURE__ */ textual<URL>(['url'], {
  type: 'a URL object',
  holds: 'object',
  is: (value): value is URL => classOf(value) === 'URL' && typeof (value as URL).href === 'string',
  parse,
  print: ({ href }) => {
    // Setters can leave a URL in a state that its own text does not lead back to.
    const again = parse(href)
    if (again._tag === 'Left') return again
    return again.right.href === href ? right(href) : refusal('invalid', 'a normalised URL', href)
  },
  formatSchema: { format: 'uri' },
  sample: (random) => new URL(`https://${sampleWord(random)}.example/${samplePath(random)}`)
})

/** A file's path on any system: text with no NUL. It is neither resolved nor normalised. */
export const path: Codec<string> = /* @__PURE__ */ checkedText(
  'path',
  'a path with no NUL character',
  (text) => !text.includes('\0'),
  {
    schema: { pattern: '^[^\\u0000]*$' },
    sample: samplePath
  }
)

// Each test looks for one fault instead of matching the whole, so none of them backtracks.
const FOREIGN = /[\p{Cc}\p{Z}"<>\\^`{|}]/u
const BAD_ESCAPE = /%(?![\da-f]{2})/i
const BRACKET = /[[\]]/

/** The text before the first `mark`, and the text after it if there is one. */
const cutAt = (text: string, mark: string): readonly [string, string | undefined] => {
  const at = text.indexOf(mark)
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + mark.length)]
}

const isIpv4 = (text: string): boolean =>
  /^\d+\.\d+\.\d+\.\d+$/.test(text) && text.split('.').every((part) => Number(part) < 256)

const isIpv6 = (text: string): boolean => {
  const last = text.lastIndexOf(':') + 1
  const address = isIpv4(text.slice(last)) ? `${text.slice(0, last)}0:0` : text
  if (address.length > 39) return false
  const [head, tail] = cutAt(address, '::')
  const groups = [head, tail].flatMap((part) => (part ? part.split(':') : []))
  const fits = tail === undefined ? groups.length === 8 : groups.length < 8
  return fits && groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
}

/** Without brackets any characters make a registry's name. With them it must be an IPv6 server. */
const isAuthority = (authority: string): boolean => {
  if (!BRACKET.test(authority)) return !BAD_ESCAPE.test(authority)
  const server = /^([^@[\]]*@)?\[([\da-f:.]+)(?:%[\w.]+)?\](?::(\d*))?$/i.exec(authority)
  if (!server) return false
  const [, user = '', address, port = ''] = server
  return !BAD_ESCAPE.test(user) && isIpv6(address) && Number(port) < 2 ** 31
}

const isHierarchy = (text: string, hasFragment: boolean): boolean => {
  if (text === '//') return hasFragment
  const [location, query = ''] = cutAt(text, '?')
  const [authority, path = ''] = location.startsWith('//')
    ? cutAt(location.slice(2), '/')
    : ['', location]
  return (
    isAuthority(authority) &&
    !BRACKET.test(path) &&
    !BAD_ESCAPE.test(path) &&
    !BAD_ESCAPE.test(query)
  )
}

/** Whether `new java.net.URI(text)` would succeed. */
export const isUri = (text: string): boolean => {
  const [body, fragment] = cutAt(text, '#')
  if (FOREIGN.test(text) || (fragment && (fragment.includes('#') || BAD_ESCAPE.test(fragment))))
    return false
  const colon = body.search(/[:/?]/)
  if (body[colon] !== ':') return isHierarchy(body, fragment !== undefined)
  if (!/^[a-z][a-z\d+.-]*$/i.test(body.slice(0, colon))) return false
  const rest = body.slice(colon + 1)
  return rest.startsWith('/')
    ? isHierarchy(rest, fragment !== undefined)
    : rest !== '' && !BAD_ESCAPE.test(rest)
}

/** An absolute or relative URI, as `java.net.URI` accepts it. Its text is kept as it is. */
export const uri: Codec<string> = /* @__PURE__ */ checkedText('uri', 'a URI', isUri, {
  sample: (random) =>
    sampleOf(random, ['', '../', 'urn:', 'https://example.com/']) + samplePath(random)
})

import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import { drawn, fromHex, left, right } from '../support/results.js'
import { expectSoundAnswers, read, rewritten, write } from './support.js'

test.each(['url', 'uri', 'path', 'charset'])('%s describes its values', (name) => {
  expect(String(C[name])).toBe(name)
  expectSoundAnswers(C[name])
})

describe('url', () => {
  test('is normalised as URL does it', () =>
    expect(rewritten(C.url, 'HTTP://Example.COM:80/a/../b c')).toBe('http://example.com/b%20c'))

  test('must be absolute', () =>
    expect(drawn(read(C.url, 'a.txt'))).toEqual([
      'invalid | expected an absolute URL, found "a.txt"'
    ]))

  test('a string is no URL', () =>
    expect(drawn(write(C.url, 'a:b'))).toEqual(['type | expected a URL object, found "a:b"']))

  test('a URL of another realm is written', () =>
    expect(right(write(C.url, { [Symbol.toStringTag]: 'URL', href: 'a:b' }))).toBe('a:b'))

  test('a lone surrogate is not replaced', () =>
    expect(left(read(C.url, 'https://example.com/\ud800'))[0].code).toBe('invalid'))

  test('a giant host is refused, and a giant path or payload is not', () => {
    const giant = '語'.repeat(100_000)
    expect(left(read(C.url, ` ht\ntp:\\u@${giant}/`))[0].message).toMatch(/a host of at most/)
    expect(right(read(C.url, `http://example.com/${giant}`)).host).toBe('example.com')
    expect(right(read(C.url, `data:,${giant}`)).protocol).toBe('data:')
  })

  test('an error in binary has the offset of the string', () =>
    expect(left(Binary.decode(C.tuple(C.byte, C.url))(fromHex('00 01 61')))).toMatchObject([
      { code: 'invalid', path: [1], offset: 1 }
    ]))
})

describe('uri', () => {
  test.each([
    '',
    '#',
    '?',
    '//#',
    'HTTP://Example.COM/a/../b',
    'file:///é',
    'a/b:c',
    'x:[y]',
    '?[1]#[2]',
    'x://a_b@c@d:e',
    '//u:p@[::1%eth0]:80/',
    '//[1:2:3:4:5:6:1.2.3.4]',
    '//[::]:'
  ])('keeps %j', (text) => expect(rewritten(C.uri, text)).toBe(text))

  test.each([
    'a b',
    ':a',
    '1a:b',
    'a:',
    'a:#b',
    '//',
    'x://',
    '%',
    '%1g',
    'a#b#c',
    '/[1]',
    'a|b',
    'a\u00a0',
    '//[::1',
    '//[1:2]',
    '//[1::2::3]',
    '//[::1.2.3.256]',
    '//[::1]:2147483648',
    '//[::1%]'
  ])('refuses %j both ways', (text) => {
    expect(left(read(C.uri, text))[0].code).toBe('invalid')
    expect(left(write(C.uri, text))[0].code).toBe('invalid')
  })

  test('judges millions of characters', () => {
    expect(read(C.uri, 'a%20/'.repeat(500_000))._tag).toBe('Right')
    for (const run of ['1', '1:', '1.', '@']) {
      expect(left(read(C.uri, `//[${run.repeat(1e6)}]`))[0].code).toBe('invalid')
    }
  })
})

test('a path keeps its text, and has no NUL', () => {
  expect(rewritten(C.path, 'C:\\a//../b/')).toBe('C:\\a//../b/')
  expect(drawn(write(C.path, 'a\0'))).toEqual([
    'invalid | expected a path with no NUL character, found "a\\u0000"'
  ])
})

describe('charset', () => {
  test.each([
    ['utf8', 'UTF-8'],
    ['LATIN1', 'ISO-8859-1'],
    ['ascii', 'US-ASCII'],
    ['utf-16', 'UTF-16'],
    ['UnicodeLittleUnmarked', 'UTF-16LE'],
    ['x-cp1252', 'windows-1252'],
    ['korean', 'EUC-KR']
  ])('reads %s as %s', (label, name) => expect(right(read(C.charset, label))).toBe(name))

  test.each(['', 'utf-9', '\u212aoi8-r', 'constructor'])('refuses %j', (label) =>
    expect(left(read(C.charset, label))[0].code).toBe('invalid')
  )

  test('does not write an alias, which would read back as another string', () =>
    expect(drawn(write(C.charset, 'utf8'))).toEqual([
      'invalid | expected the canonical name "UTF-8", found "utf8"'
    ]))
})

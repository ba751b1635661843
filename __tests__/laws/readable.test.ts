import * as Derive from 'transcodec/Derive'
import { isException } from './support/exemptions.js'
import { law, spellResult } from './support/law.js'

law('Readable: what encode writes, decode reads, as the value that Derive.parse gives', {
  atLeast: { 'read back': 2 },
  atMost: { exempt: 0.25 },
  check: ({ recipe, model, format, inMode, draw, count, fail }) => {
    const codec = inMode(model.codec)
    const [encode, decode, parse] = [
      format.encode(codec),
      format.decode(codec),
      Derive.parse(codec)
    ]
    for (let turn = 0; turn < 5; turn++) {
      const value = model.value(draw())
      const written = encode(value)
      if (written._tag === 'Left') continue
      const read = decode(written.right)
      const [found, parsed] = [spellResult(read), spellResult(parse(value))]
      if (read._tag === 'Right' && found === parsed) count('read back')
      else if (isException(recipe, value, format)) count('exempt')
      else fail('it does not read back', { value, written: written.right, read: found, parsed })
    }
  }
})

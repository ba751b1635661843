/** What the user's code can import. The rarer modules are fetched when they are first named. */
import * as Either from 'fp-ts/lib/Either.js'
import * as Function from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'
import { crc32 } from './node.js'

type Load = () => object | Promise<object | undefined>

/** Imported in this way, a CommonJS module is its own default export. */
const commonJs = (module: Promise<object>): Promise<object> =>
  module.then((loaded) => (loaded as { default: object }).default)

const modules = new Map<string, Load>(
  Object.entries<Load>({
    transcodec: () => C,
    'transcodec/Arbitrary': () => import('transcodec/Arbitrary'),
    'transcodec/Binary': () => Binary,
    'transcodec/Cbor': () => Cbor,
    'transcodec/Codec': () => import('transcodec/Codec'),
    'transcodec/Crc32c': () => import('transcodec/Crc32c'),
    'transcodec/Decoder': () => import('transcodec/Decoder'),
    'transcodec/Derive': () => import('transcodec/Derive'),
    'transcodec/Encoder': () => import('transcodec/Encoder'),
    'transcodec/Fields': () => import('transcodec/Fields'),
    'transcodec/Get': () => import('transcodec/Get'),
    'transcodec/IoTs': () => import('transcodec/IoTs'),
    'transcodec/Json': () => Json,
    'transcodec/MessagePack': () => MessagePack,
    'transcodec/Minecraft': () => import('transcodec/Minecraft'),
    'transcodec/Nbt': () => Nbt,
    'transcodec/NumberType': () => import('transcodec/NumberType'),
    'transcodec/Params': () => import('transcodec/Params'),
    'transcodec/Put': () => import('transcodec/Put'),
    'transcodec/Snbt': () => Snbt,
    'transcodec/Stream': () => import('transcodec/Stream'),
    'transcodec/Time': () => import('transcodec/Time'),
    'transcodec/Transcoder': () => ({}),
    'fp-ts': () => commonJs(import('fp-ts/lib/index.js')),
    'fp-ts/Either': () => Either,
    'fp-ts/function': () => Function,
    'io-ts': () => import('io-ts'),
    'fast-check': () => import('fast-check'),
    'temporal-polyfill': () => import('temporal-polyfill'),
    'node:zlib': () => ({ crc32 }),
    // The command line of the programs in examples/.
    './inspect': () => ({})
  })
)

/** The index of fp-ts has each of its modules, under the same name in another case. */
const fromFpTs = async (name: string): Promise<object | undefined> => {
  const index = Object.entries((await modules.get('fp-ts')?.()) ?? {})
  return index.find(([key]) => `fp-ts/${key}`.toLowerCase() === name.toLowerCase())?.[1]
}

const load = async (specifier: string): Promise<object | undefined> => {
  const name = specifier.replace(/^fp-ts\/lib\//, 'fp-ts/').replace(/\.js$/, '')
  return modules.get(name)?.() ?? (name.startsWith('fp-ts/') ? fromFpTs(name) : undefined)
}

/** Loads these modules, and gives a `require` for them. That throws for one that is not to be had. */
export const loadModules = async (
  specifiers: ReadonlyArray<string>
): Promise<(specifier: string) => object> => {
  const loaded = await Promise.all(specifiers.map(load))
  return (specifier) => {
    const module = loaded[specifiers.indexOf(specifier)]
    if (module) return module
    throw new Error(
      `The playground has no module "${specifier}". ` +
        'It has transcodec, fp-ts, io-ts, fast-check and temporal-polyfill.'
    )
  }
}

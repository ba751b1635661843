/**
 * Binary messages and JSON Lines, from and to streams.
 *
 * @module transcodec/Stream
 */

export { end, feed, start } from './internal/stream/messages.js'
export type { State } from './internal/stream/messages.js'
export {
  decode,
  decodeJsonLines,
  decoderStream,
  encode,
  encodeJsonLines,
  encoderStream
} from './internal/stream/streams.js'
export type { Chunk, Source } from './internal/stream/streams.js'

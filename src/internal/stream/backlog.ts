/** Bytes that have arrived and are not yet read, as an immutable value with a cheap append. */

/** Room that successive backlogs share. Only the one that ends at `used` may fill more of it. */
interface Store {
  readonly bytes: Uint8Array
  used: number
}

/** The bytes of `store` from `start` to `end`. `offset` is the first one's place in the stream. */
export interface Backlog {
  readonly store: Store | undefined
  readonly start: number
  readonly end: number
  readonly offset: number
}

/** The backlog before anything has arrived. */
export const emptyBacklog: Backlog = { store: undefined, start: 0, end: 0, offset: 0 }

/** How many bytes wait. */
export const sizeOf = ({ start, end }: Backlog): number => end - start

/** A view of the bytes. */
export const viewOf = ({ store, start, end }: Backlog): Uint8Array =>
  store ? store.bytes.subarray(start, end) : new Uint8Array(0)

/** The backlog with a copy of `chunk` at its end. */
export const append = (backlog: Backlog, chunk: Uint8Array): Backlog => {
  const { store, start, end, offset } = backlog
  if (store?.used === end && end + chunk.length <= store.bytes.length) {
    store.bytes.set(chunk, end)
    store.used += chunk.length
    return { store, start, end: store.used, offset }
  }
  const size = sizeOf(backlog)
  const bytes = new Uint8Array(size * 2 + chunk.length)
  bytes.set(viewOf(backlog))
  bytes.set(chunk, size)
  const used = size + chunk.length
  return { store: { bytes, used }, start: 0, end: used, offset }
}

/** The backlog without its first `count` bytes. */
export const drop = ({ store, start, end, offset }: Backlog, count: number): Backlog =>
  start + count === end
    ? { ...emptyBacklog, offset: offset + count }
    : { store, start: start + count, end, offset: offset + count }

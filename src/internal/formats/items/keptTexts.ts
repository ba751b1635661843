/** The texts that a check had to decode, which a codec then need not decode again. */

/** How many bytes may be kept. A check does not know which texts will be read. */
const ROOM = 2 ** 22

/** What a text costs besides its bytes. */
const OVERHEAD = 32

/** Texts by offset. They are added in order and mostly asked for in order, so lists beat a `Map`. */
export class KeptTexts {
  /** Whether there was room for every text. */
  isComplete = true
  private used = 0
  private readonly offsets: Array<number> = []
  private readonly texts: Array<string> = []
  /** The index of the first offset that is not before the one asked for last. */
  private next = 0

  /** Takes room for a text of `size` bytes, and tells whether there was any. */
  reserve(size: number): boolean {
    this.used += size + OVERHEAD
    return (this.isComplete = this.used <= ROOM)
  }

  add(at: number, text: string): void {
    this.offsets.push(at)
    this.texts.push(text)
  }

  get(at: number): string | undefined {
    const { offsets } = this
    let index = this.next
    if (index < offsets.length && offsets[index] < at) index++
    const isTooFar = index > 0 && offsets[index - 1] >= at
    if (isTooFar || (index < offsets.length && offsets[index] < at)) index = this.search(at)
    this.next = index
    return index < offsets.length && offsets[index] === at ? this.texts[index] : undefined
  }

  private search(at: number): number {
    let [low, high] = [0, this.offsets.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.offsets[middle] < at) low = middle + 1
      else high = middle
    }
    return low
  }
}

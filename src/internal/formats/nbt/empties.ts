/**
 * An empty compound or array takes one byte of input, and 200 of memory. So where tags are only read
 * for a codec, a document that has very many lets the later ones share their content.
 */
import type { Tag } from './tag.js'

/** How many empty compounds and arrays of a document have content of their own. */
const MOST_OWN = 65_536

/** Makes the content of one document's empty tags. */
export class Empties {
  private left: number
  private shared: Partial<Record<Tag['type'], object>> | undefined

  constructor(mayShare: boolean) {
    this.left = mayShare ? MOST_OWN : Infinity
  }

  /** An empty `Content`, for a tag of this type. */
  of<A extends object>(type: Tag['type'], Content: new () => A): A {
    if (this.left-- > 0) return new Content()
    // Sound: each type has one kind of content.
    return ((this.shared ??= {})[type] ??= new Content()) as A
  }
}

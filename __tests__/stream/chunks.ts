export const inChunksOf = (size: number, bytes: Uint8Array) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size)
  )

export const cutAt = (bytes: Uint8Array, cuts: number[]) =>
  [0, ...cuts]
    .sort((a, b) => a - b)
    .map((start, index, starts) => bytes.subarray(start, starts[index + 1]))

export const collect = async (source: AsyncIterable<any>) => {
  const all: any[] = []
  for await (const each of source) all.push(each)
  return all
}

/** What a web stream makes of some items. */
export const through = (stream: TransformStream, items: Array<unknown>) => {
  const source = new ReadableStream({
    start: (controller) => {
      for (const item of items) controller.enqueue(item)
      controller.close()
    }
  })
  return collect(source.pipeThrough(stream))
}

const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)!).buffer)

export const encodings: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32()
}

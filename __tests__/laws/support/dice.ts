/** Random choices that a seed repeats. */
export interface Dice {
  below(count: number): number
  oneIn(count: number): boolean
  pick<A>(items: ReadonlyArray<A>): A
}

const scramble = (state: number): number => {
  const once = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d)
  const twice = Math.imul(once ^ (once >>> 12), 0x297a2d39)
  return (twice ^ (twice >>> 15)) >>> 0
}

export const diceOf = (seed: number): Dice => {
  let state = scramble(seed)
  const below = (count: number) => scramble((state = (state + 0x9e3779b9) | 0)) % count
  return {
    below,
    oneIn: (count) => below(count) === 0,
    pick: (items) => items[below(items.length)]
  }
}

/** A number that changes with any character of a text. */
export const digest = (text: string): number => {
  let sum = 0
  for (let index = 0; index < text.length; index++) sum = scramble(sum + text.charCodeAt(index))
  return sum
}

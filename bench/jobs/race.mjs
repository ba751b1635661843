// One race, in a process of its own so that the races do not shape each other's code.
import { warmUp } from '../warmUp.mjs'

const { default: race } = await import(`../races/${process.argv[2]}.mjs`)
warmUp()
console.log(JSON.stringify((await race()) ?? null))

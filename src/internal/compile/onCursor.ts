/** Code that reads from a cursor. It keeps the offset in the variable `at`, and hands it back around each call. */
import { Unit, type Code } from './unit.js'

/** A call that moves the cursor. */
export const handOver = (unit: Unit, call: Code): Code => {
  unit.line('run.offset = at')
  const result = unit.attempt(call)
  unit.line('at = run.offset')
  return result
}

/** Emits code that reads something, and then goes back to where it began. */
export const peek = (unit: Unit, body: () => Code): Code => {
  const start = unit.let('at')
  const value = unit.let(body())
  unit.line(`at = ${start}`)
  return value
}

/** The body of a procedure that reads from the cursor. */
export const frameReading = (unit: Unit, body: () => Code): void => {
  unit.line('const { bytes, end } = run')
  unit.line('let at = run.offset')
  const value = body()
  unit.line('run.offset = at')
  unit.line(`return ${value}`)
}

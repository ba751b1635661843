/** Code that writes to a sink. It keeps the offset in the variable `at`, and hands it back around each call. */
import { grow } from '../bytes/sink.js'
import { Unit, type Code } from './unit.js'

/** A statement that stores `size` bytes at `at`. */
export const fixed = (unit: Unit, size: number, store: Code): true => {
  unit.line(`if (at + ${size} > run.end) { run.offset = at; ${unit.call(grow, 'run', `${size}`)} }`)
  unit.line(`${store}; at += ${size}`)
  return true
}

/** A call that moves the sink's offset. */
export const handOver = (unit: Unit, call: Code): true => {
  unit.line('run.offset = at')
  unit.require(`${call} !== FAILED`)
  unit.line('at = run.offset')
  return true
}

/** Stores one byte. */
export const writeByte = (unit: Unit, value: Code | number): true =>
  fixed(unit, 1, `run.bytes[at] = ${value}`)

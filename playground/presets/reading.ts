import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Time from 'transcodec/Time'

export const Reading = C.struct({
  sensor: C.uuid,
  at: Time.date,
  // A long is exact, also beyond 2^53.
  serial: C.long,
  state: Binary.bits({ charging: 'flag', battery: 7 }),
  // NBT has no null. Put one in this list, and NBT and SNBT refuse.
  samples: C.list(C.nullable(C.short))
})

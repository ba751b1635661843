import { expectTypeOf } from 'expect-type'
import * as C from 'transcodec'
import * as M from 'transcodec/Minecraft'

test('a component narrows by its tags', () => {
  const describe = (component: C.TypeOf<typeof M.component>): string | undefined => {
    if (component.type === 'nbt' && component.source === 'storage') return component.storage
    if (component.hoverEvent?.action === 'show_entity') return component.hoverEvent.uuid
    return component.type === 'text' ? component.text : undefined
  }
  describe({ type: 'text', text: 'a', color: 'red' })
  // @ts-expect-error pink is no colour
  describe({ type: 'text', text: 'a', color: 'pink' })
  expectTypeOf(C.flatten(M.style)).toEqualTypeOf<C.StructCodec<M.Style>>()
})

test('a map of data components is typed by its keys', () => {
  const damage = M.dataComponent('damage', C.varint)
  const patch = M.dataComponents([damage, M.dataComponent('mod:owner', M.uuid)])
  expectTypeOf(damage.key).toEqualTypeOf<'minecraft:damage'>()
  expectTypeOf(patch).toEqualTypeOf<
    C.Codec<{
      readonly 'minecraft:damage'?: number
      readonly 'mod:owner'?: string
      readonly '!minecraft:damage'?: true
      readonly '!mod:owner'?: true
    }>
  >()
})

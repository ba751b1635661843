// Minecraft's recipes as an open union, taken from JSON to NBT to binary and back to JSON.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import * as Minecraft from 'transcodec/Minecraft'
import * as Nbt from 'transcodec/Nbt'

/** An item, a `#tag` of items, or a list of items. */
const Ingredient = pipe(
  Minecraft.key,
  C.alt(() => pipe(C.string, C.pattern(/^#[a-z0-9_.:/-]+$/))),
  C.alt(() => pipe(C.list(Minecraft.key), C.nonEmpty))
)

const Item = C.struct({
  id: Minecraft.key,
  count: C.optional(pipe(C.varint, C.range(1, 99))),
  components: C.optional(
    Minecraft.dataComponents([
      Minecraft.dataComponent('custom_name', Minecraft.component),
      Minecraft.dataComponent(
        'suspicious_stew_effects',
        C.list(C.struct({ id: Minecraft.key, duration: C.optional(C.varint) }))
      )
    ])
  )
})

const group = C.optional(C.string)
const category = C.optional(C.enumName(['building', 'redstone', 'equipment', 'misc']))
const upToThree = <A extends C.Sized>(codec: C.Codec<A>) => pipe(codec, C.nonEmpty, C.maxSize(3))

const shaped = C.struct({
  category,
  group,
  key: C.mapOf(pipe(C.string, C.pattern(/^[^ ]$/)), Ingredient),
  pattern: upToThree(C.list(upToThree(C.string))),
  result: Item,
  showNotification: pipe(C.boolean, C.optional, C.named('show_notification'))
})

const cooking = C.struct({
  category: C.optional(C.enumName(['food', 'blocks', 'misc'])),
  group,
  ingredient: Ingredient,
  ticks: pipe(C.varint, C.optional, C.named('cookingtime')),
  experience: C.optional(C.float),
  result: Item
})

const smithing = {
  template: C.optional(Ingredient),
  base: Ingredient,
  addition: C.optional(Ingredient)
}

/** The recipes whose rules are in the game's code. */
const special = C.struct({ category })

/** A case of the union: its key, and its fields with that key as their `type`. */
const recipe = <const Name extends string, A extends object>(
  name: Name,
  fields: C.Codec<A, 'struct'>
) => {
  const type = `minecraft:${name}` as const
  const codec: C.StructCodec<{ type: typeof type } & A> = C.imap(
    (value: A) => ({ type, ...value }),
    (value): A => value
  )(fields)
  return [type, codec] as const
}

const specials = [
  'armordye',
  'bannerduplicate',
  'bookcloning',
  'firework_rocket',
  'firework_star',
  'firework_star_fade',
  'mapcloning',
  'mapextending',
  'repairitem',
  'shielddecoration',
  'tippedarrow'
] as const

const cases = [
  recipe('crafting_shaped', shaped),
  recipe(
    'crafting_shapeless',
    C.struct({
      category,
      group,
      ingredients: pipe(C.list(Ingredient), C.nonEmpty, C.maxSize(9)),
      result: Item
    })
  ),
  recipe(
    'crafting_transmute',
    C.struct({ category, group, input: Ingredient, material: Ingredient, result: Item })
  ),
  recipe('crafting_decorated_pot', special),
  ...specials.map((name) => recipe(`crafting_special_${name}`, special)),
  recipe('smelting', cooking),
  recipe('blasting', cooking),
  recipe('smoking', cooking),
  recipe('campfire_cooking', cooking),
  recipe('stonecutting', C.struct({ group, ingredient: Ingredient, result: Item })),
  recipe('smithing_transform', C.struct({ ...smithing, result: Item })),
  recipe('smithing_trim', C.struct({ ...smithing, pattern: Minecraft.key }))
]

export type Recipe = C.TypeOf<(typeof cases)[number][1]>

/** Any recipe. A mod would add its own kinds to the registry. */
export const Recipe = C.registryUnion(new Map<string, C.Case<Recipe>>(cases), {
  keyOf: (value) => value.type
})

/** A recipe's JSON text, and what it becomes in each format in turn. */
export const travel = (text: string) =>
  pipe(
    E.Do,
    E.bind('nbt', () => pipe(Json.decode(Recipe)(text), E.flatMap(Nbt.encode(Recipe)))),
    E.bind('binary', ({ nbt }) => pipe(Nbt.decode(Recipe)(nbt), E.flatMap(Binary.encode(Recipe)))),
    E.bind('json', ({ binary }) =>
      pipe(Binary.decode(Recipe)(binary), E.flatMap(Json.encode(Recipe)))
    )
  )

export const sample = JSON.stringify({
  type: 'minecraft:crafting_shaped',
  category: 'equipment',
  key: { G: ['minecraft:glowstone', 'minecraft:shroomlight'], L: '#minecraft:logs' },
  pattern: ['G', 'L', 'L'],
  result: {
    id: 'minecraft:stick',
    components: { 'minecraft:custom_name': { text: 'Lantern staff', color: 'gold', italic: false } }
  }
})

if (require.main === module) {
  const trip = travel(sample)
  if (E.isLeft(trip)) throw new Error(C.draw(trip.left))
  const { nbt, binary, json } = trip.right
  console.log(`JSON ${sample.length} bytes, NBT ${nbt.length}, binary ${binary.length}`)
  console.log(json === sample ? 'back in JSON, unchanged:' : 'back in JSON:', json)
}

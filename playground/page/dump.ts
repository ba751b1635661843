/** The hex dump: the bytes, and under them their fields. Pointing at either lights both. */
import type { Field } from '../protocol.js'
import { byId, element } from './dom.js'

const COLOURS = 4

const classOf = ({ failed }: Field, index: number): string =>
  failed ? 'failed' : `colour-${index % COLOURS}`

const rowOf = (field: Field, index: number): HTMLElement => {
  const row = element(
    'div',
    classOf(field, index),
    element('span', 'offset', `${field.offset}`),
    element('span', 'path', field.path),
    element('span', 'note', field.note)
  )
  row.id = `field-${index}`
  row.role = 'option'
  return row
}

/** Unlike `scrollIntoView`, this never moves the page, and with it the byte under the pointer. */
const scrollWithin = (box: HTMLElement, item: HTMLElement): void => {
  const [outer, inner] = [box.getBoundingClientRect(), item.getBoundingClientRect()]
  if (inner.top < outer.top) box.scrollTop -= outer.top - inner.top
  else if (inner.bottom > outer.bottom) box.scrollTop += inner.bottom - outer.bottom
}

/** Sets the dump up, and gives the function that fills it. `onLight` is told which field is lit. */
export const createDump = (
  onLight: (field: Field | undefined) => void
): ((fields: ReadonlyArray<Field>) => void) => {
  const [hex, list] = [byId('hex'), byId('fields')]
  let fields: ReadonlyArray<Field> = []
  let current = -1

  /** Lights a field, or with -1 none. The box that is `pointedAt` does not scroll. */
  const light = (index: number, pointedAt?: HTMLElement): void => {
    for (const box of [hex, list]) {
      box.children[current]?.classList.remove('lit')
      const item = box.children[index] as HTMLElement | undefined
      item?.classList.add('lit')
      if (item && box !== pointedAt) scrollWithin(box, item)
    }
    if (index < 0) list.removeAttribute('aria-activedescendant')
    else list.setAttribute('aria-activedescendant', `field-${index}`)
    current = index
    onLight(fields[index])
  }

  for (const box of [hex, list]) {
    box.addEventListener('pointermove', point)
    box.addEventListener('pointerdown', point)
    box.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || light(-1))
  }
  function point(this: HTMLElement, { target }: PointerEvent): void {
    const index = [...this.children].findIndex((item) => item.contains(target as Node))
    if (index >= 0 && index !== current) light(index, this)
  }

  list.addEventListener('focus', () => current < 0 && fields.length > 0 && light(0))
  list.addEventListener('blur', () => light(-1))
  list.addEventListener('keydown', (event) => {
    const last = fields.length - 1
    const next = { ArrowDown: current + 1, ArrowUp: current - 1, Home: 0, End: last }[event.key]
    if (next === undefined) return
    event.preventDefault()
    light(Math.min(Math.max(next, 0), last))
  })

  return (next) => {
    light(-1)
    fields = next
    const groups = fields.map((field, index) => element('span', classOf(field, index), field.hex))
    hex.replaceChildren(...groups.flatMap((group) => [group, ' ']))
    list.replaceChildren(...fields.map(rowOf))
    list.hidden = fields.length === 0
    if (fields.at(-1)?.failed) for (const box of [hex, list]) box.scrollTop = box.scrollHeight
  }
}

/** The two ways to open a file: dropping it anywhere on the page, and the picker. */
import { byId } from './dom.js'

const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files')

/** Calls `onFile` with each file that the user opens. */
export const watchFiles = (onFile: (file: File) => void): void => {
  const picker = byId<HTMLInputElement>('picker')
  byId('open').addEventListener('click', () => picker.click())
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) onFile(picker.files[0])
    // Otherwise the same file could not be picked twice.
    picker.value = ''
  })

  const onDrag = (event: DragEvent): void => {
    if (!hasFiles(event)) return
    event.preventDefault()
    event.stopPropagation()
    byId('drop').hidden = event.type !== 'dragover'
    const file = event.type === 'drop' && event.dataTransfer?.files[0]
    if (file) onFile(file)
  }
  // These capture, because an editor would insert the file as text.
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    addEventListener(type, onDrag, true)
}

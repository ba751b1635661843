// `npm run playground`: builds the page, serves it and prints its address.
import { buildSite } from './build.js'
import { serve } from './serve.js'

const DEFAULT_PORT = 4680

const main = async (): Promise<void> => {
  const files = await buildSite()
  const { PORT } = process.env
  const { url } = await (PORT
    ? serve(files, Number(PORT))
    : serve(files, DEFAULT_PORT).catch(() => serve(files, 0)))
  console.log(`The playground is at ${url} (Ctrl+C stops it)`)
}

main().catch((error: Error) => {
  console.error(`The playground did not start: ${error.message}`)
  process.exitCode = 1
})

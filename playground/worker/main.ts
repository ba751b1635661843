// The worker. It does one job, and the page then ends it, so no run leaves anything to the next.
import type { Job, Reply, Report } from '../protocol.js'
import { pick } from './codecs.js'
import { recorder } from './console.js'
import { prepare, problemOf } from './program.js'
import { reportOnFile, reportOnText, schemaOf } from './report.js'

const work = async ({ code, choice, input }: Job, onStart: () => void): Promise<Report> => {
  const { console, printed } = recorder()
  try {
    onStart()
    const run = await prepare(code)
    onStart()
    const { codec, ...names } = pick(await run(console), choice)
    const report =
      typeof input === 'string' ? reportOnText(codec, input) : await reportOnFile(codec, input)
    return { ...report, ...names, schema: schemaOf(codec), printed: printed() }
  } catch (thrown) {
    return { problems: [problemOf(thrown)], printed: printed() }
  }
}

// Replies go through a port of their own, so a `postMessage` in the user's code is not taken for one.
addEventListener('message', async ({ data, ports: [port] }: MessageEvent<Job>) => {
  const reply = (message: Reply): void => port.postMessage(message)
  reply(await work(data, () => reply('started')))
})

/** Runs each job in a worker of its own, and ends one that hangs. */
import type { Job, Reply, Report } from '../protocol.js'

/** Five seconds, and one more for each MiB of a file. */
const secondsFor = ({ input }: Job): number =>
  5 + (typeof input === 'string' ? 0 : Math.floor(input.size / 2 ** 20))

const failure = (message: string): Report => ({ problems: [{ source: 'code', message }] })

const spawn = (): { worker: Worker; unloadable: Promise<void> } => {
  const worker = new Worker('worker.js', { type: 'module' })
  const unloadable = new Promise<void>((resolve) =>
    worker.addEventListener('error', (event) => {
      // An `ErrorEvent` is a stray exception of the user's, such as in a timer.
      if (!(event instanceof ErrorEvent)) resolve()
    })
  )
  return { worker, unloadable }
}

/** The next job's worker, which loads while the user thinks. */
let spare: ReturnType<typeof spawn> | undefined

/** Starts a job. `onReport` is called once, unless the function that this returns is called first. */
export const start = (job: Job, onReport: (report: Report) => void): (() => void) => {
  const { worker, unloadable } = spare ?? spawn()
  spare = undefined
  const { port1: replies, port2 } = new MessageChannel()
  let timer: number | undefined
  let stopped = false

  const stop = (): void => {
    stopped = true
    clearTimeout(timer)
    replies.close()
    worker.terminate()
  }
  const finish = (report: Report): void => {
    if (stopped) return
    stop()
    onReport(report)
  }

  replies.onmessage = ({ data }: MessageEvent<Reply>) => {
    if (data === 'started') {
      const seconds = secondsFor(job)
      const message = `The code was stopped after ${seconds} seconds. Does it loop for ever?`
      clearTimeout(timer)
      timer = window.setTimeout(() => finish(failure(message)), seconds * 1000)
    } else {
      finish(data)
      spare ??= spawn()
    }
  }
  void unloadable.then(() =>
    finish(failure('The worker did not load. Is `npm run playground` still running?'))
  )
  worker.postMessage(job, [port2])
  return stop
}

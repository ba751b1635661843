// Runs a worker in workerd, the runtime of Cloudflare Workers. It listens on nothing and reaches nothing.
import { run, sourceOf, tool } from './consumer.mjs'
import { bundle } from './sizes.mjs'

const configOf = (compatibilityDate) => `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "main", worker = (
    modules = [(name = "worker.js", esModule = embed "worker.js")],
    compatibilityDate = "${compatibilityDate}"
  )),
  (name = "internet", network = (allow = []))
]);`

/** Starts a file of `programs`, and calls its `test` as a request would be. Gives the JSON it printed. */
export const runInWorkerd = ({ folder, write }, file, compatibilityDate) => {
  write('workerd/worker.js', bundle(folder, sourceOf(file)))
  const config = write('workerd/config.capnp', configOf(compatibilityDate))
  return JSON.parse(run(folder, tool('workerd'), 'test', config))
}

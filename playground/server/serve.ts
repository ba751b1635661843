/** Serves the built files to this machine alone. */
import { once } from 'node:events'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import path from 'node:path'

const HOST = '127.0.0.1'

const pagePolicy = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'"
].join('; ')

// A worker has the policy of its own script's response, so it may evaluate code and the page may not.
const workerPolicy = "default-src 'none'; script-src 'self' 'unsafe-eval'; worker-src 'none'"

const types: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript'
}

const headersFor = (name: string): http.OutgoingHttpHeaders => ({
  'content-type': `${types[path.extname(name)]}; charset=utf-8`,
  'content-security-policy': name === '/worker.js' ? workerPolicy : pagePolicy,
  'x-content-type-options': 'nosniff',
  // Each new worker loads the chunks again, and their names change with their contents.
  'cache-control': name.startsWith('/chunks/') ? 'max-age=86400, immutable' : 'no-cache'
})

/** A running server. */
export interface Server {
  readonly url: string
  readonly close: () => void
}

/** Serves `files` on a port of 127.0.0.1. With 0, it takes any free one. */
export const serve = async (
  files: ReadonlyMap<string, Uint8Array>,
  port: number
): Promise<Server> => {
  const server = http.createServer(({ url = '/' }, response) => {
    const name = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html')
    const body = files.get(name)
    if (body) response.writeHead(200, headersFor(name)).end(body)
    else response.writeHead(404).end()
  })
  await once(server.listen(port, HOST), 'listening')
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections()
  }
}

import { execFileSync } from 'node:child_process'
import { chromium } from 'playwright-core'

/** Starts the Chromium that `CHROMIUM` names, or the one on the path. */
export const launch = () =>
  chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync'
    ]
  })

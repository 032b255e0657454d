import { expect, it } from 'vitest'
import { runningStation } from '../support/station.ts'

it('keeps an idle connection for over a minute, so that a short hold-up does not reset the next call', async () => {
  const { url } = await runningStation({ wired: false })
  const { headers } = await fetch(`${url()}/healthz`)
  expect(Number(headers.get('keep-alive')?.replace('timeout=', ''))).toBeGreaterThan(60)
})

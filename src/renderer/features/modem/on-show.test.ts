import { expect, it } from 'vitest'
import { onShow } from './on-show.ts'

it('gives the view back to the receiver when a replay ends, if one is listening', () => {
  const [running, ended] = [{ heard: { hasEnded: false } }, { heard: { hasEnded: true } }]
  expect([
    onShow(null, true),
    onShow({ heard: null }, true),
    onShow(running, true),
    onShow(ended, true),
    onShow(ended, false),
  ]).toEqual(['live', 'replaying', 'replaying', 'backToLive', 'replayEnded'])
})

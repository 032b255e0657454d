import { expect, it } from 'vitest'
import { Turns } from './turns.ts'

it('runs one task at a time, alerts first, and carries on after a failure', async () => {
  const turns = new Turns()
  const log: string[] = []
  const task = (name: string) => async () => {
    log.push(`${name} starts`)
    await new Promise(setImmediate)
    log.push(`${name} ends`)
    if (name === 'first alert') throw new Error('failed')
  }
  await Promise.allSettled([
    turns.take('routine', task('running')),
    turns.take('routine', task('waiting')),
    turns.take('alert', task('first alert')),
    turns.take('alert', task('second alert')),
  ])
  expect(log).toEqual(
    ['running', 'first alert', 'second alert', 'waiting'].flatMap((name) => [`${name} starts`, `${name} ends`]),
  )
})

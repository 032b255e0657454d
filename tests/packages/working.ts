import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { expect } from 'vitest'
import { present, scratchFolder } from '../support/files.ts'
import { run } from '../support/processes.ts'

/** A copy of Atalaya outside the checkout, and how to start it. */
export interface Copy {
  root: string
  command: [program: string, ...words: string[]]
  env?: NodeJS.ProcessEnv
}

async function answerOf({ command: [program, ...words], env }: Copy, ...args: string[]) {
  const { status, stdout, stderr } = await run(program, [...words, ...args, '--json'], env)
  expect(status, stdout + stderr).toBe(0)
  return JSON.parse(stdout) as unknown
}

export async function expectDrill(copy: Copy) {
  const out = join(scratchFolder(), 'out')
  expect(await answerOf(copy, 'drill', 'tsunami', '--out', out)).toMatchObject({ ok: true })
  expect(readdirSync(out)).toEqual(
    expect.arrayContaining(['alert.xml', 'tv.ts', 'tetra.log', 'sirens.log', 'feed.xml', 'after-action.pdf']),
  )
}

/** Both native modules and the modem's WebAssembly load. */
export async function expectSoundParts(copy: Copy) {
  const env = { ...copy.env, ATALAYA_PYTHON: 'none', ATALAYA_FFMPEG: 'none' }
  expect(await answerOf({ ...copy, env }, 'doctor', '--data', scratchFolder())).toMatchObject({ ok: true })
}

export async function expectConsole({ command: [program, ...words], env }: Copy) {
  const station = spawn(program, [...words, 'serve', '--port', '0', '--json', '--data', scratchFolder()], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(station, 'exit')
  try {
    const first = await createInterface(station.stdout)[Symbol.asyncIterator]().next()
    const { url } = JSON.parse(first.done ? '{}' : first.value) as { url?: string }
    const page = await (await fetch(present(url))).text()
    const assets = Array.from(page.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g), ([, path = '']) => path)
    expect(assets).not.toEqual([])
    for (const path of [...assets, '/maps/basemap.json', '/healthz', '/trpc/session.state']) {
      const response = await fetch(new URL(path, url))
      expect([path, response.status, (await response.bytes()).length > 0]).toEqual([path, 200, true])
    }
  } finally {
    station.kill()
    await exited
  }
  expect(station.exitCode).toBe(0)
}

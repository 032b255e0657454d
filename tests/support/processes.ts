import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PACKAGE_ROOT } from '../../src/main/platform/paths.ts'

export const BIN = join(PACKAGE_ROOT, 'bin', 'atalaya.js')

export function run(command: string, args: string[], env: NodeJS.ProcessEnv = {}, cwd?: string) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(
      command,
      args,
      { maxBuffer: 256 * 1024 * 1024, env: { ...process.env, ...env }, cwd },
      (error, stdout, stderr) => {
        resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr })
      },
    )
  })
}

/** The built command, as a user runs it. */
export function atalaya(...args: string[]) {
  return run(process.execPath, [BIN, ...args])
}

/** The station that a supervisor is running now. Linux only. */
export function childOf(pid: number | undefined) {
  const child = Number(readFileSync(`/proc/${pid ?? ''}/task/${pid ?? ''}/children`, 'utf8'))
  if (!(child > 0)) throw new Error('It has not exactly one child')
  return child
}

/** Starts a command that keeps running, and waits for the address it prints. */
export async function startServing(args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { env: { ...process.env, ...env } })
  const exited = once(child, 'exit') as Promise<[number | null]>
  let stderr = ''
  child.stderr.on('data', (chunk) => (stderr += String(chunk)))
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => resolve(/https?:\/\/\S+/.exec(String(chunk))?.[0] ?? ''))
    void exited.then(() => reject(new Error(`The station ended: ${stderr}`)))
  })
  return {
    url,
    pid: child.pid,
    stderr: () => stderr,
    status: async () => (await exited)[0],
    async kill(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal)
      await exited
    },
  }
}

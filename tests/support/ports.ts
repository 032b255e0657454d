import { listenOnLoopback } from '../../src/main/simulators/loopback.ts'

export async function freePort() {
  const taken = await listenOnLoopback({ connect: (stream) => stream.end() })
  await taken.close()
  return taken.link.port
}

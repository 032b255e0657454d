import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Kernels, ModemCode } from '../../protocols/modem/kernels.ts'
import { PACKAGE_ROOT } from './paths.ts'

/** Node's own types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer }
  Instance: new (module: object, imports: object) => { exports: Kernels }
}

const PAGE_BYTES = 65_536
let compiled: object | undefined

export const modemCode: ModemCode = {
  instantiate(bytes) {
    compiled ??= new WebAssembly.Module(readFileSync(join(PACKAGE_ROOT, 'out', 'modem.wasm')))
    const memory = new WebAssembly.Memory({ initial: bytes / PAGE_BYTES, maximum: bytes / PAGE_BYTES })
    return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports, memory: memory.buffer }
  },
}

import { parentPort, workerData } from 'node:worker_threads'
import { useSmallSlabs } from '../../../platform/memory.ts'
import { Engine, type EngineJob, type Order } from './engine.ts'

useSmallSlabs()

const engine = new Engine(workerData as EngineJob, (news) => parentPort?.postMessage(news))
parentPort?.on('message', (order: Order) => engine.obey(order))

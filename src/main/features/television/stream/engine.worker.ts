import { parentPort, workerData } from 'node:worker_threads'
import { Engine, type EngineJob, type Order } from './engine.ts'

const engine = new Engine(workerData as EngineJob, (news) => parentPort?.postMessage(news))
parentPort?.on('message', (order: Order) => engine.obey(order))

export { Drills, type DrillHost, type Playing } from './drills.ts'
export { drillsRouter } from './router.ts'
export { bundledScenario, readScenario } from './scenario.ts'

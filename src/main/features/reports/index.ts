export { bulletinOf } from './bulletins.ts'
export { Reports, runReport } from './reports.ts'
export { reportsRouter } from './router.ts'
export { pdfOf } from './pdf-of.ts'

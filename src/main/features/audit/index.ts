export { Audit, type AuditLine } from './audit.ts'
export { changesOf, Corrections, differences, type Corrected } from './corrections.ts'
export { auditRouter } from './router.ts'

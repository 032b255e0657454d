export { Audit } from './audit.ts'
export { Corrections, differences, type Corrected } from './corrections.ts'
export { auditRouter } from './router.ts'

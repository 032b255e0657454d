/** Set by `npm run faults`. Without it, as in `npm test`, the faults are fewer and only the quick ones. */
export const IS_FULL_RUN = process.env.FAULTS === 'full'

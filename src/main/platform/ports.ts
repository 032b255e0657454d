/** Fixed, so that a feed's addresses outlast a restart. */
export const USUAL_PORT = { station: 8470, demo: 8471 }

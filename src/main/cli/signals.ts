/** Windows has no SIGTERM. It sends SIGBREAK for Ctrl+Break, and SIGHUP, with some seconds of grace, when the console closes. */
export const STOP_SIGNALS: NodeJS.Signals[] =
  process.platform === 'win32' ? ['SIGINT', 'SIGBREAK', 'SIGHUP'] : ['SIGINT', 'SIGTERM']

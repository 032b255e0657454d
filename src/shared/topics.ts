/** What the station pushes. A topic holds no data: the console asks again, and that call is checked like any other. */
export const TOPICS = [
  'profile',
  'accounts',
  'alarms',
  'lan',
  'outputs',
  'alerts',
  'areas',
  'catalogues',
  'directory',
  'incidents',
  'damage',
  'shelters',
  'keys',
  'templates',
  'sources',
  'inbox',
  'hazards',
  'fleet',
  'radio',
  'positions',
  'mail',
  'sirens',
  'routes',
  'frames',
  'buoys',
  'sea',
  'tsunami',
  'backups',
  'sync',
  'hub',
  'requests',
  'conflicts',
] as const
export type Topic = (typeof TOPICS)[number]

/** The station speaks at least this often, so a console can tell silence from a lost link. */
export const HEARTBEAT_MS = 3000

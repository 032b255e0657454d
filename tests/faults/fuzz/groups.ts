import type { Targets } from './target.ts'

/** Every parser of ours is in one of these. A group may keep files in the folder that it is given. */
export const GROUPS = {
  alerts: async () => (await import('./alerts.ts')).TARGETS,
  devices: async () => (await import('./devices.ts')).TARGETS,
  television: async () => (await import('./television.ts')).TARGETS,
  typed: async () => (await import('./typed.ts')).TARGETS,
  files: async (folder) => (await import('./files.ts')).targetsIn(folder),
  station: async (folder) => (await import('./station.ts')).targetsIn(folder),
} satisfies Record<string, (folder: string) => Promise<Targets>>

export type Group = keyof typeof GROUPS

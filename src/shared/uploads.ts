import type { Permission } from './accounts.ts'

export const MEGABYTE = 1024 * 1024

/** What a file may be sent for, by whom, and how large it may be. */
export const UPLOADS = {
  photo: { needs: 'incidents.attach', megabytes: 20 },
  document: { needs: 'records.manage', megabytes: 100 },
  table: { needs: 'records.manage', megabytes: 100 },
  shapes: { needs: 'alerts.write', megabytes: 100 },
  hazards: { needs: 'records.manage', megabytes: 100 },
  sea: { needs: 'tsunami.operate', megabytes: 20 },
  stream: { needs: 'outputs.test', megabytes: 4096 },
  programme: { needs: 'station.configure', megabytes: 8192 },
  codes: { needs: 'station.configure', megabytes: 10 },
  backup: { needs: 'station.configure', megabytes: 32_768 },
  bundle: { needs: 'bundles.carry', megabytes: 32_768 },
  logo: { needs: 'station.configure', megabytes: 2 },
  boundaries: { needs: 'station.configure', megabytes: 200 },
  basemap: { needs: 'station.configure', megabytes: 8192 },
} as const satisfies Record<string, { needs: Permission; megabytes: number }>

export type UploadPurpose = keyof typeof UPLOADS

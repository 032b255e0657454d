export const CAROUSEL_ID = 2

export const MESSAGE = { moduleList: 0x1002, block: 0x1003, gateway: 0x1006 } as const
export const DOWNLOAD_PROTOCOL = 0x1103
export const BIOP_PROFILE = 0x49534f06
export const OBJECT_LOCATION = 0x49534f50
export const CONNECTION_BINDER = 0x49534f40
export const COMPRESSED_MODULE_TAG = 0x09

export interface CarouselFile {
  /** Folders and name, outermost first. When read from a stream these are untrusted. */
  path: string[]
  content: Buffer
}

export const INSERTER_PORT = 65_504
export const MOST_INSERTER_BYTES = 260
export const HIGHEST_INSERTER_CODE = 0xffe

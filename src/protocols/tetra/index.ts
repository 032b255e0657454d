// The package exports this file as `atalaya/protocols/tetra`. What is named here is promised to keep working.
export { CODING, decodeText, encodeText } from './codings.ts'
export { GAP, TextJoiner, type Joined } from './join.ts'
export { REASON, writePositionRequest, type LipElement, type LocationReport, type LocationRequest } from './lip.ts'
export {
  isRegistered,
  isRetryableError,
  MAX_SSI,
  PeiReader,
  sendCommand,
  SERVICE,
  serviceCommand,
  type Pdu,
  type PeiEvent,
} from './pei.ts'
export { readSds } from './read.ts'
export {
  DELIVERY,
  EMERGENCY_STATUS,
  PROTOCOL,
  type Outcome,
  type Part,
  type Report,
  type Sds,
  type TextMessage,
  type Timestamp,
} from './sds.ts'
export { splitText, type SdsText } from './split.ts'
export {
  writeAck,
  writeData,
  writeReport,
  writeShortReport,
  writeSimpleText,
  writeStatus,
  writeTransfer,
  type Transfer,
} from './write.ts'

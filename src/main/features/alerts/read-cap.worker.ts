import { CapError, readCap } from '../../../protocols/cap/read.ts'
import { XmlError } from '../../../protocols/xml/read.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { answer } from '../../platform/worker.ts'

await answer((bytes: Uint8Array) => {
  try {
    return readCap(bytes)
  } catch (error) {
    if (error instanceof XmlError) throw new Refusal(`cap.${error.fault}`, { line: error.line })
    if (error instanceof CapError) throw new Refusal(`cap.${error.fault}`, { element: error.element })
    throw error
  }
})

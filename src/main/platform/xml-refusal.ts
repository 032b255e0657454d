import { CapError } from '../../protocols/cap/find.ts'
import { XmlError } from '../../protocols/xml/read.ts'
import { Refusal } from '../../shared/messages/index.ts'

/** Runs a reader of XML or CAP, and puts what it refuses into words. */
export function explainingXml<Result>(read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    if (error instanceof XmlError) throw new Refusal(`cap.${error.fault}`, { line: error.line })
    if (error instanceof CapError) throw new Refusal(`cap.${error.fault}`, { element: error.element })
    throw error
  }
}

import { useState } from 'react'

/** The last value that there was, so that what follows a draft's revisions does not blink at each. */
export function usePrevious<Value>(value: Value | undefined): Value | undefined {
  const [kept, setKept] = useState(value)
  if (value !== undefined && value !== kept) setKept(value)
  return value ?? kept
}

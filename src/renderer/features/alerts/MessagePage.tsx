import type { ReactNode } from 'react'
import { Waiting } from '../../ui/Page.tsx'
import { problemsIn } from '../../app/api.ts'
import { Composer } from './composer/Composer.tsx'
import { Issued } from './Issued.tsx'
import { useMessage } from './queries.ts'
import { Review } from './Review.tsx'

/** One address for a message, through writing, approval and delivery. */
export function MessagePage({ id }: { id: string }): ReactNode {
  const { data: message, error } = useMessage(id)
  // A lost connection leaves the last view on screen. A message that is no longer ours to see does not stay.
  if (!message || problemsIn(error)[0]?.code === 'record.missing') return <Waiting error={error} />
  if (message.state === 'draft') return <Composer message={message} />
  return message.state === 'submitted' ? <Review message={message} /> : <Issued message={message} />
}

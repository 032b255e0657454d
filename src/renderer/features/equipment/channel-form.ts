import type { UseFormReturnType } from '@mantine/form'
import type { Icon } from '@tabler/icons-react'
import type { ComponentType } from 'react'
import type { OutputFields } from '../../../shared/outputs.ts'
import type { TextKey } from '../../app/i18n.ts'

export type OutputForm = UseFormReturnType<OutputFields>

/** What the console needs to know of a channel. Its preview and its deliveries are shown by code common to all. */
export interface ChannelView {
  name: string
  title: TextKey
  shortTitle: TextKey
  icon: Icon
  /** A new output's settings. None names an address: the administrator does. */
  blank: Record<string, unknown>
  /** Fills in what an older output's settings lack, where that differs from a new one's. */
  complete?: (stored: Record<string, unknown>) => Record<string, unknown>
  Fields: ComponentType<{ form: OutputForm }>
  /** The class that makes a previewed page look like its device. */
  pageClass?: string
  /** Few stations have it, so its lack is not pointed out. */
  isExtra?: boolean
  /** It only listens, and carries no alert. */
  isInput?: boolean
  /** Where "reaches the public" would not be true of it. */
  modeHint?: 'modeHint' | 'inputHint' | 'terminalHint' | 'peerHint' | 'receiverHint'
}

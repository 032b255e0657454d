export const CLOSINGS = ['cancel', 'false-alarm', 'all-clear'] as const
export const FOLLOW_UPS = ['update', ...CLOSINGS] as const
export const MESSAGE_KINDS = ['alert', ...FOLLOW_UPS] as const

export type Closing = (typeof CLOSINGS)[number]
export type FollowUp = (typeof FOLLOW_UPS)[number]
export type MessageKind = (typeof MESSAGE_KINDS)[number]

export type MessageState = 'draft' | 'submitted' | 'issued' | 'discarded'

/** Where an alert stands, by its latest issued message. */
export type AlertState = 'active' | 'expired' | Closing

export function isClosing(kind: MessageKind): kind is Closing {
  return kind !== 'alert' && kind !== 'update'
}

export function alertState(latestKind: MessageKind, expiresAt: number, now: number): AlertState {
  if (isClosing(latestKind)) return latestKind
  return now < expiresAt ? 'active' : 'expired'
}

/** Stopping an alert does not tell the public why, so a correction can still follow a cancellation or an expiry. */
export const FOLLOW_UPS_FROM: Record<AlertState, readonly FollowUp[]> = {
  active: FOLLOW_UPS,
  expired: ['update', 'false-alarm', 'all-clear'],
  cancel: ['false-alarm', 'all-clear'],
  'false-alarm': [],
  'all-clear': [],
}

/** An all-clear is not a Cancel: the alert was right, and the danger is over. */
export const CAP_MESSAGE_TYPE = {
  alert: 'Alert',
  update: 'Update',
  cancel: 'Cancel',
  'false-alarm': 'Cancel',
  'all-clear': 'Update',
} as const satisfies Record<MessageKind, string>

/** Which of a replay and a receiver fills the view. A replay that has ended stays only while nothing live can be shown. */
export function onShow(
  replaying: { heard: { hasEnded: boolean } | null } | null | undefined,
  hasLive: boolean,
): 'live' | 'replaying' | 'replayEnded' | 'backToLive' {
  if (!replaying) return 'live'
  if (!replaying.heard?.hasEnded) return 'replaying'
  return hasLive ? 'backToLive' : 'replayEnded'
}

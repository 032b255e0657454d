import { useEffect, useRef, useState } from 'react'
import { MINUTE } from '../../../shared/time.ts'
import { api } from '../../app/api.ts'

/** In the browser's storage, so that work in one window keeps the others open, and a reload does not start the count again. */
const LAST_ACTIVITY = 'last activity'
const CHECK_MS = 1000
const EVENTS = ['pointerdown', 'pointermove', 'keydown', 'wheel']

export function noteActivity(): void {
  localStorage.setItem(LAST_ACTIVITY, String(Date.now()))
}

/** True once nobody has used the console for some minutes. It tells the station, which then refuses work until the password is typed. */
export function useIdle(minutes: number, isWatched: boolean, isLockedAtStation: boolean): boolean {
  const [isIdle, setIsIdle] = useState(false)
  const wasLocked = useRef(isLockedAtStation)
  useEffect(() => {
    // Only the password unlocks the station, and news of that can come before the call's own answer.
    if (wasLocked.current && !isLockedAtStation) noteActivity()
    wasLocked.current = isLockedAtStation
    if (!isWatched) return
    const idleMs = (): number => Date.now() - Number(localStorage.getItem(LAST_ACTIVITY) ?? 0)
    const check = (): void => {
      const idle = idleMs() >= minutes * MINUTE
      setIsIdle(idle)
      if (idle && !isLockedAtStation) api.accounts.lock.mutate().catch(() => undefined)
    }
    // Once the time is up, only the password counts as activity.
    const touch = (): void => {
      if (Math.abs(idleMs()) > CHECK_MS && idleMs() < minutes * MINUTE) noteActivity()
    }
    for (const name of EVENTS) window.addEventListener(name, touch, { capture: true, passive: true })
    const timer = setInterval(check, CHECK_MS)
    check()
    return () => {
      clearInterval(timer)
      for (const name of EVENTS) window.removeEventListener(name, touch, { capture: true })
    }
  }, [minutes, isWatched, isLockedAtStation])
  return isIdle && isWatched
}

import { useEffect, useState } from 'react'

const REPEAT_MS = 2500
const NOTE_SECONDS = 0.16
const NOTES_HZ = { high: [988, 784, 988, 784], medium: [659, 523] }

let audio: AudioContext | undefined

/** Sounds while given a priority. Returns true when the browser holds the sound back until the page is clicked. */
export function useHorn(priority: keyof typeof NOTES_HZ | undefined): boolean {
  const [blocked, setBlocked] = useState(false)
  useEffect(() => {
    if (!priority) return
    const context = (audio ??= new AudioContext())
    const sound = (): void => {
      setBlocked(context.state !== 'running' && !navigator.userActivation.hasBeenActive)
      if (context.state !== 'running') return void context.resume()
      NOTES_HZ[priority].forEach((frequency, index) => {
        const note = new OscillatorNode(context, { frequency, type: 'triangle' })
        note.connect(new GainNode(context, { gain: 0.3 })).connect(context.destination)
        note.start(context.currentTime + index * NOTE_SECONDS)
        note.stop(context.currentTime + (index + 0.9) * NOTE_SECONDS)
      })
    }
    sound()
    const timer = setInterval(sound, REPEAT_MS)
    return () => clearInterval(timer)
  }, [priority])
  return blocked && priority !== undefined
}

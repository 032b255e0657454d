import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readFingerprint } from '../shared/lan.ts'
import { Refusal } from '../shared/messages/index.ts'

/** Another computer's station. With no fingerprint, its certificate has yet to be accepted. */
export interface RemoteStation {
  origin: string
  fingerprint: string | undefined
}

export interface StationFlags {
  station?: string | undefined
  fingerprint?: string | undefined
  ownStation?: boolean | undefined
  demo?: boolean | undefined
}

const fileIn = (folder: string): string => join(folder, 'remote-station.json')

/** The station that the flags name, if they name another computer's. */
export function readStationFlags({ station, fingerprint, ownStation, demo }: StationFlags): RemoteStation | undefined {
  const choices = [station !== undefined, ownStation, demo].filter(Boolean).length
  if (choices > 1 || (fingerprint !== undefined && station === undefined)) throw new Refusal('lan.oneStation')
  if (station === undefined) return undefined
  const url = URL.parse(station.includes('://') ? station : `https://${station}`)
  if (url?.protocol !== 'https:' || url.username !== '') throw new Refusal('lan.badStation')
  const pinned = readFingerprint(fingerprint ?? '')
  if (fingerprint !== undefined && !pinned) throw new Refusal('lan.badFingerprint')
  return { origin: url.origin, fingerprint: pinned }
}

/** Which station the desktop app shows: the one in its flags, or else the one it showed last. Undefined is its own. */
export function chooseStation(flags: StationFlags, folder: string): RemoteStation | undefined {
  const named = readStationFlags(flags)
  if (flags.ownStation) rmSync(fileIn(folder), { force: true })
  if (flags.demo || named?.fingerprint) return named
  const last = remembered(folder)
  // Naming a station again does not drop its pin.
  return named && named.origin !== last?.origin ? named : last
}

export function rememberStation({ origin, fingerprint }: RemoteStation, folder: string): void {
  const partial = `${fileIn(folder)}.partial`
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  writeFileSync(partial, JSON.stringify({ station: origin, fingerprint }), { flush: true })
  renameSync(partial, fileIn(folder))
}

function remembered(folder: string): RemoteStation | undefined {
  const path = fileIn(folder)
  if (!existsSync(path)) return undefined
  try {
    const { station = '', fingerprint = '' } = JSON.parse(readFileSync(path, 'utf8')) as StationFlags
    return readStationFlags({ station, fingerprint })
  } catch {
    // Starting its own station instead would show an operator an empty room as if it were the real one.
    throw new Refusal('lan.choiceUnreadable', { path })
  }
}

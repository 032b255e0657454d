import { onTestFinished } from 'vitest'
import { shiftableClock } from '../../src/main/platform/clock.ts'
import { openPlatform } from '../../src/main/platform/platform.ts'
import { MIGRATIONS } from '../../src/main/migrations.ts'
import { scratchFolder } from './files.ts'

export function testPlatform() {
  const clock = shiftableClock()
  const platform = openPlatform(scratchFolder(), MIGRATIONS, clock)
  onTestFinished(() => platform.close())
  return { ...platform, clock }
}

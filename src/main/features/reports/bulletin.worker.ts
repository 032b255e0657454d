import { answer } from '../../platform/worker.ts'
import { toBulletin, type Bulletin } from './formats/bulletin.ts'
import { stationeryOf } from './formats/stationery.ts'
import type { StationProfile } from '../../../shared/profile.ts'

await answer(({ bulletin, folder, station }: { bulletin: Bulletin; folder: string; station: StationProfile }) =>
  toBulletin(bulletin, stationeryOf(folder, station)),
)

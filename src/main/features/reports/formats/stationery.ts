import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import pdfmake from 'pdfmake'
import type { TDocumentDefinitions } from 'pdfmake/interfaces.js'
import { paperOf, type Paper, type StationProfile } from '../../../../shared/profile.ts'
import { keptPath } from '../../../platform/files.ts'
import { fontPath } from '../../../platform/paths.ts'
import { INK } from './pdf-pictures.ts'

export interface Stationery {
  paper: Paper
  /** A data address. */
  logo: string | undefined
}

pdfmake.addFonts({ Roboto: { normal: fontPath('Regular'), bold: fontPath('Medium') } })
pdfmake.setUrlAccessPolicy(() => false)
pdfmake.setLocalAccessPolicy((path) => dirname(path) === dirname(fontPath('Regular')))

/** In points. */
export const PAPER: Record<Paper, [number, number]> = { letter: [612, 792], a4: [595.28, 841.89] }
export const MARGIN = 36

export function stationeryOf(folder: string, profile: StationProfile, paper = paperOf(profile)): Stationery {
  const { logo } = profile.letterhead
  return {
    paper,
    logo: logo ? `data:${logo.mediaType};base64,${readFileSync(keptPath(folder, logo.sha256), 'base64')}` : undefined,
  }
}

/** `mark` stands out at the right of every page. */
export function letterhead(
  institution: string,
  logo: string | undefined,
  mark: string,
): Pick<TDocumentDefinitions, 'images' | 'header'> {
  return {
    images: logo ? { logo } : {},
    header: {
      margin: [MARGIN, 24, MARGIN, 0],
      columnGap: 10,
      columns: [
        ...(logo ? [{ width: 'auto', stack: [{ image: 'logo', fit: [110, 34] as [number, number] }] }] : []),
        { text: institution, bold: true, fontSize: institution.length > 70 ? 8 : 11, marginTop: 6 },
        {
          text: mark,
          bold: true,
          color: INK.exercise,
          width: 'auto',
          marginTop: 8,
        },
      ],
    },
  }
}

import { readFileSync } from 'node:fs'
import { answer } from '../../platform/worker.ts'
import { toPdf } from './formats/pdf.ts'
import { assertPngFits } from './logo-size.ts'

// A damaged image would otherwise be found out only when a report is wanted.
await answer(async ({ path, mediaType }: { path: string; mediaType: string }) => {
  const blank = { title: '', institution: '', exercise: false, madeAt: '', scope: [], notes: [], sections: [] }
  const bytes = readFileSync(path)
  if (mediaType === 'image/png') assertPngFits(bytes)
  const logo = `data:${mediaType};base64,${bytes.toString('base64')}`
  await toPdf({ ...blank, language: 'es', country: 'EC' }, { paper: 'a4', logo })
})

import { readLetter } from '../../../protocols/mail/letter.ts'
import { answer } from '../../platform/worker.ts'

await answer(readLetter)

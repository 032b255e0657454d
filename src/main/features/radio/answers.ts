import { foldWords } from '../../../shared/text.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Traffic } from './traffic.ts'

/** Takes a text as the answer to the latest question that its radio got, if it is one. A later choice replaces an earlier. */
export function collectAnswer(
  { store, clock }: Platform,
  traffic: Traffic,
  reply: { from: number; exercise: boolean; text: string },
  minutes: number,
): void {
  // Exercise questions may reach real radios in a public drill. A rehearsal terminal never answers a real one.
  const [question] = traffic.messages(
    `INDEXED BY radio_questions WHERE kind = 'question' AND at >= @since AND exercise >= @exercise AND EXISTS (
       SELECT 1 FROM radio_sendings WHERE message_id = radio_messages.id AND (ssi = @from OR is_group)
         AND (in_doubt OR state NOT IN ('queued', 'failed')))
     ORDER BY at DESC, id DESC LIMIT 1`,
    { since: clock.now() - minutes * MINUTE, exercise: Number(reply.exercise), from: reply.from },
  )
  if (!question) return
  const choices = question.details.choices ?? []
  const choice = choiceIn(reply.text, choices)
  if (choices.length > 0 && choice === null) return
  store.run(
    `INSERT OR ${choice === null ? 'IGNORE' : 'REPLACE'} INTO radio_answers VALUES (?, ?, ?, ?, ?)`,
    ...[question.id, reply.from, clock.now(), reply.text, choice],
  )
}

/** By its number or its words, alone or before a remark: "2", "no", "2, falta uno". "2 heridos" and "no hay paso" choose nothing. */
function choiceIn(text: string, choices: string[]): number | null {
  const said = [text, text.split(/[,.;:=-]/)[0] ?? ''].map(foldWords)
  const index = choices.findIndex((choice, position) =>
    [`${position + 1}`, foldWords(choice), `${position + 1} ${foldWords(choice)}`].some((form) => said.includes(form)),
  )
  return index < 0 ? null : index
}

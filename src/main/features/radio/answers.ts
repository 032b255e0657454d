import { foldWords } from '../../../shared/text.ts'
import { MINUTE } from '../../../shared/time.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Traffic } from './traffic.ts'

interface Reply {
  from: number
  exercise: boolean
  text: string
  /** The talk groups that it may have been asked through. */
  groupSsis: number[]
}

/** Takes a text as the answer to one of the questions that its radio got lately, if it can be one. */
export function collectAnswer({ store, clock }: Platform, traffic: Traffic, reply: Reply, minutes: number): void {
  const { from, text } = reply
  // Exercise questions may reach real radios in a public drill. A rehearsal terminal never answers a real one.
  const asked = traffic
    .messages(
      `INDEXED BY radio_questions WHERE kind = 'question' AND at >= ? AND exercise >= ? AND EXISTS (
         SELECT 1 FROM radio_sendings WHERE message_id = radio_messages.id AND ssi IN (SELECT value FROM json_each(?))
           AND (in_doubt OR state NOT IN ('queued', 'failed')))
       ORDER BY at DESC, id DESC LIMIT 10`,
      clock.now() - minutes * MINUTE,
      Number(reply.exercise),
      JSON.stringify([from, ...reply.groupSsis]),
    )
    .map(({ id, details: { choices = [] } }) => ({
      id,
      isFree: choices.length === 0,
      choice: choiceIn(text, choices),
      given: store.get<{ choice: number | null }>(
        'SELECT choice FROM radio_answers WHERE message_id = ? AND ssi = ?',
        id,
        from,
      ),
    }))
  const question =
    asked.find(({ choice, given }) => choice !== null && (given?.choice ?? null) === null) ??
    asked.find(({ isFree, given }) => isFree && !given) ??
    // A change of mind on the latest; or words that choose nothing, which are shown and not counted.
    asked.slice(0, 1).find(({ choice, given }) => choice !== null || !given)
  if (question)
    store.run(
      'INSERT OR REPLACE INTO radio_answers VALUES (?, ?, ?, ?, ?)',
      question.id,
      from,
      clock.now(),
      text,
      question.choice,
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

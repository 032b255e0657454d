import { z } from 'zod'
import { lineField, paragraphField, positionField, recordIdField } from '../fields.ts'
import { isWord, type Say } from '../words/index.ts'
import { QUESTIONS, surveySchema, type Question, type Survey } from './survey.ts'

/** Each with the letters that begin its shelters' codes. */
export const SHELTER_LETTERS = {
  home: 'FAM',
  church: 'IGL',
  pitch: 'CAN',
  tents: 'CAR',
  hall: 'COM',
  school: 'ESC',
  sports: 'POL',
  ground: 'TER',
  other: 'OTR',
} as const
export type ShelterType = keyof typeof SHELTER_LETTERS
export const SHELTER_TYPES = Object.keys(SHELTER_LETTERS) as ShelterType[]

const headcount = z.int().min(0).max(1_000_000)

export const shelterFieldsSchema = z.object({
  name: z.string().trim().min(1).max(200),
  type: z.enum(SHELTER_TYPES),
  areaId: z.string('input.required').min(1).max(80),
  address: lineField,
  position: positionField.nullable(),
  responsible: lineField,
  contact: lineField,
  phone: lineField,
  /** Null when it is not known. */
  capacity: headcount.nullable(),
  familyCapacity: headcount.nullable(),
  observations: paragraphField,
  /** Its code in the list it was imported from. */
  reference: lineField,
  survey: surveySchema,
  enabled: z.boolean(),
})
export type ShelterFields = z.infer<typeof shelterFieldsSchema>

export const BLANK_SHELTER: ShelterFields = {
  name: '',
  type: 'other',
  areaId: '',
  address: '',
  position: null,
  responsible: '',
  contact: '',
  phone: '',
  capacity: null,
  familyCapacity: null,
  observations: '',
  reference: '',
  survey: {},
  enabled: true,
}

/** One spell of use, from opening to closing. */
export const stayFieldsSchema = z.object({
  eventId: recordIdField,
  openedAt: z.int('time.unreadable'),
  closedAt: z.int('time.unreadable').nullable(),
})
export type StayFields = z.infer<typeof stayFieldsSchema>

export const censusFieldsSchema = z.object({
  at: z.int('time.unreadable'),
  families: headcount.nullable(),
  /** Each keeps its own ages, since other agencies' bands do not fit into ours. */
  groups: z
    .array(
      z.object({
        from: z.int().min(0).max(125),
        to: z.int().min(0).max(125).nullable(),
        female: headcount,
        male: headcount,
      }),
    )
    .max(30),
  /** Counted, but not by sex and age. */
  unsorted: headcount,
})
export type CensusFields = z.infer<typeof censusFieldsSchema>

export function peopleIn({ groups, unsorted }: Pick<CensusFields, 'groups' | 'unsorted'>): number {
  return groups.reduce((total, { female, male }) => total + female + male, unsorted)
}

export interface Occupancy {
  enabled: boolean
  open: boolean
  capacity: number | null
  /** By the latest census. Null while it is closed or has had none. */
  people: number | null
}

export const SHELTER_STATES = ['over', 'open', 'closed', 'disabled'] as const
export type ShelterState = (typeof SHELTER_STATES)[number]

export function shelterState({ enabled, open, capacity, people }: Occupancy): ShelterState {
  if (!enabled) return 'disabled'
  return !open ? 'closed' : (people ?? 0) > (capacity ?? Infinity) ? 'over' : 'open'
}

export function answerText(survey: Survey, question: Question, say: Say): string | number {
  const answer = survey[question] ?? say('answer.unknown')
  const word = `answer.${answer}`
  const isChoice = QUESTIONS.some(([each, kind]) => each === question && typeof kind !== 'string')
  return isChoice && isWord(word) ? say(word) : answer
}

import { z } from 'zod'

const YES_NO = ['yes', 'no'] as const
const CONDITION = ['good', 'worn', 'poor', 'none'] as const

/** The survey form. The console's form, the printed form and the import are all made from this. */
export const SURVEY = {
  space: { totalArea: 'measure', roofedArea: 'measure' },
  access: {
    road: ['paved', 'cobbled', 'dirt', 'footpath', 'byWater'],
    allWeather: YES_NO,
    nearHealth: YES_NO,
    nearRescue: YES_NO,
    nearMarket: YES_NO,
    nearTransport: YES_NO,
  },
  services: {
    power: ['mains', 'generator', 'solar', 'none'],
    waterSource: ['mains', 'well', 'tanker', 'river', 'rain', 'none'],
    waterLitres: 'count',
    toilets: 'count',
    showers: 'count',
    storeRoom: YES_NO,
    kitchen: YES_NO,
    refuse: YES_NO,
    openAreas: YES_NO,
    ventilation: YES_NO,
    light: YES_NO,
  },
  safety: {
    earthquakeSafe: YES_NO,
    rainSafe: YES_NO,
    landslideSafe: YES_NO,
    coldSafe: YES_NO,
    exits: 'count',
    nightLighting: YES_NO,
    fence: YES_NO,
    childDangers: 'text',
  },
  condition: {
    roofState: CONDITION,
    wallsState: CONDITION,
    floorState: CONDITION,
    doorsState: CONDITION,
    wiringState: CONDITION,
    plumbingState: CONDITION,
    toiletsState: CONDITION,
    showersState: CONDITION,
    kitchenState: CONDITION,
    storeRoomState: CONDITION,
    fenceState: CONDITION,
  },
} as const

export type SurveySection = keyof typeof SURVEY
export type Question = { [Section in SurveySection]: keyof (typeof SURVEY)[Section] }[SurveySection]
type Kind = { [Section in SurveySection]: (typeof SURVEY)[Section][keyof (typeof SURVEY)[Section]] }[SurveySection]

/** A question that was not answered is absent, which is never the same as "no". */
export type Survey = Partial<Record<Question, string | number>>

export const SURVEY_SECTIONS = Object.keys(SURVEY) as SurveySection[]

export function questionsOf(section: SurveySection): [Question, Kind][] {
  return Object.entries(SURVEY[section]) as [Question, Kind][]
}

export const QUESTIONS = SURVEY_SECTIONS.flatMap(questionsOf)

const ANSWERS = {
  measure: z.number().min(0).max(1e8),
  count: z.int().min(0).max(1e8),
  text: z.string().trim().min(1).max(500),
}

export const surveySchema: z.ZodType<Survey, Survey> = z
  .object(
    Object.fromEntries(
      QUESTIONS.map(([question, kind]) => [
        question,
        (typeof kind === 'string' ? ANSWERS[kind] : z.enum(kind)).optional(),
      ]),
    ),
  )
  .refine(({ totalArea = Infinity, roofedArea = 0 }) => Number(roofedArea) <= Number(totalArea), {
    error: 'shelter.roofTooLarge',
    path: ['roofedArea'],
  })

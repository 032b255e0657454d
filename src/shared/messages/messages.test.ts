import { expect, it } from 'vitest'
import { CATALOGUE } from '../../renderer/app/catalogue.ts'
import { MESSAGES } from './index.ts'

it('has every text in both languages, with the same parameters', () => {
  const parameters = (text: string) => (text.match(/\{\{\w+\}\}/g) ?? []).sort()
  for (const [key, [es, en]] of Object.entries(CATALOGUE))
    expect([key, es !== '' && en !== '', parameters(es)]).toEqual([key, true, parameters(en)])
})

it("never lets a console text replace one of the station's", () => {
  expect(CATALOGUE).toMatchObject(MESSAGES)
})

import { expect, it } from 'vitest'
import { bundledScenario, readScenario } from './scenario.ts'

const TEXT = bundledScenario('tsunami').toString()

it('reads a scenario as Notepad saves it, and puts its steps in order', () => {
  const clean = readScenario(Buffer.from(TEXT))
  const windows = TEXT.replaceAll('\n', '\r\n')
  for (const bytes of [
    Buffer.from(`\ufeff${windows}`),
    Buffer.from(`\ufeff${windows}`, 'utf16le'),
    Buffer.from(windows, 'latin1'),
    Buffer.from(`// Para el curso\n${TEXT.replace(/\}\s*\]\s*\}\s*$/, '},\n],\n}')}`),
  ])
    expect(readScenario(bytes)).toEqual(clean)
  const moved = readScenario(Buffer.from(TEXT.replace('"minute": 70', '"minute": 20')))
  expect(moved.steps.map(({ minute }) => minute).slice(4, 7)).toEqual([19, 20, 34])
})

it.each([
  ['"minute": 14,', '"minute": 14', /not valid JSON.*line \d+/],
  ['"periodMinutes"', '"period"', /steps › 3.*no field "period"/],
  ['"title"', '“title”', /line 2, column 3/],
  ['"do": "wave"', '"do": "ola"', /steps › 3 › do.*earthquake, shaking, wave/],
  ['"minute": 14', '"minute": 2000', /steps › 3 › minute.*1440/],
  ['"EC-M"', '"manabi"', /"manabi".*EC-M \(Manabí\)/],
  ['"quantity": ', '"quantity": 0.', /steps › 9 › quantity.*whole/],
  ['"EC-M"', '"SV-AH"', /steps › 4.*"SV-AH"/],
  ['"template": "tsunami"', '"template": "maremoto"', /steps › 4 › template.*"maremoto".*tsunami/],
  ['"type": "collapse"', '"type": "derrumbe"', /steps › 8.*"derrumbe"/],
  ['"type": "injured"', '"type": "heridos"', /steps › 9.*"heridos"/],
  ['"minute": 36', '"minute": 30', /steps › 7.*"tarqui".*comes later/],
  ['"radio": "Bomberos Manta"', '"radio": "Policía"', /steps › 7.*"Policía"/],
  ['"title"', `${' '.repeat(300_000)}"title"`, /256 kB/],
])('says where a change to %s went wrong', (original, edited, cause) => {
  expect(() => readScenario(Buffer.from(TEXT.replace(original, edited)))).toThrow(cause)
})

import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { CATALOGUE } from '../../src/renderer/app/catalogue.ts'
import { goTo, NO_MAP, openBrowser, press, sees, seriousViolations, settledMap, signIn } from '../support/browser.ts'
import { scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { startServing } from '../support/processes.ts'
import { setUpStation } from '../support/set-up.ts'

interface View {
  language: string
  theme: string
  width: number
  hasMap?: boolean
}

/** With a folder, every view is walked, and a screenshot of each screen is left there. */
const FOLDER = process.env.SCREENS
const EVERY_VIEW = ['es', 'en'].flatMap((language) =>
  ['dark', 'light'].flatMap((theme) => [1366, 1920].map((width) => ({ language, theme, width }))),
)
const views = (...usual: View[]) => (FOLDER ? EVERY_VIEW : usual)

async function begin(name: string, { language, theme, width, hasMap = true }: View) {
  const station = await startServing(['serve', '--port', '0', '--data', scratchFolder()])
  onTestFinished(() => station.kill())
  const page = await (await openBrowser(...(hasMap ? [] : [NO_MAP])))('about:blank')
  await page.setViewportSize({ width, height: width === 1366 ? 768 : 1080 })
  const t = (key: keyof typeof CATALOGUE) => CATALOGUE[key][language === 'es' ? 0 : 1]
  let shots = 0
  const check = async (landmark: string) => {
    await sees(page, landmark)
    expect.soft(await seriousViolations(page), landmark).toEqual([])
    expect.soft(await page.evaluate(OVERFLOWING), landmark).toEqual([])
    if (!FOLDER) return
    if (await page.locator('[data-map]').isVisible()) await settledMap(page)
    await page.screenshot({
      path: join(FOLDER, `${name}-${language}-${theme}-${width}`, `${String(++shots).padStart(2, '0')}.png`),
    })
  }
  const chooseView = async (account: string) => {
    for (const item of [theme === 'light' && 'Tema claro', language === 'en' && 'English'].filter(
      (each) => each !== false,
    )) {
      await press(page, account)
      await page.getByRole('menuitem', { name: item }).click()
    }
  }
  return { url: station.url, page, t, check, chooseView }
}

const OVERFLOWING = `[...document.querySelectorAll('html, .frame > *')].filter((part) => part.scrollWidth > part.clientWidth + 1).map((part) => part.tagName)`

async function tabTo(page: Page, name: string) {
  const focused = `(document.activeElement.ariaLabel ?? document.activeElement.textContent) === ${JSON.stringify(name)}`
  for (let presses = 0; presses < 60 && !(await page.evaluate(focused)); presses++) await page.keyboard.press('Tab')
  expect(await page.evaluate(focused), name).toBe(true)
  await page.keyboard.press('Enter')
}

describe.runIf(has('chromium'))('every screen', { timeout: 300_000 }, () => {
  it.each(views({ language: 'es', theme: 'light', width: 1920, hasMap: false }))(
    'of an empty station opens by keyboard: $language, $theme, $width',
    async (view) => {
      const { url, page, t, check, chooseView } = await begin('empty', view)
      await setUpStation(() => url, [])
      await page.goto(url)
      await signIn(page, 'admin')
      await chooseView('Administración')
      const sections = await page.getByRole('navigation').getByRole('link').allTextContents()
      expect(sections).toContain(t('nav.station'))
      for (const section of sections) {
        await tabTo(page, section)
        await page
          .getByRole('main')
          .getByRole('button', { name: t('frame.help') })
          .waitFor()
        await page.getByText(t('common.loading')).first().waitFor({ state: 'detached' })
        await check(section)
      }
      await tabTo(page, t('lan.title'))
      await check(t('lan.certificate'))
      await tabTo(page, t('frame.help'))
      await page.getByRole('dialog').getByRole('heading', { name: 'LAN' }).waitFor()
    },
  )

  it.each(
    views(
      { language: 'es', theme: 'dark', width: 1366, hasMap: false },
      { language: 'en', theme: 'light', width: 1366, hasMap: false },
    ),
  )('of the demo fits and has no serious accessibility violation: $language, $theme, $width', async (view) => {
    const { url, page, t, check, chooseView } = await begin('demo', view)
    await page.goto(url)
    await check('Configurar una estación real')
    await press(page, /Ver la demostración/)
    await check('contraseña: simulacro')
    await press(page, /^Administración/)
    await check('¿En qué evento')
    await press(page, /^Época lluviosa/)
    await chooseView('Administración')
    await check(t('situation.onAir'))
    await page.getByRole('link', { name: /deslizamiento/ }).click()
    await check(t('preview.title'))
    await press(page, t('review.approve'))
    await check(t('review.exerciseTitle'))
    await page.getByRole('dialog').getByRole('button').last().click()
    await check(t('radio.received'))
    await press(page, t('followUp.update'))
    await press(page, t('composer.addEnglish'))
    await press(page, t('composer.more'))
    await check(t('tv.carousel'))
    await page.keyboard.press('Alt+n')
    await check(t('new.exerciseTemplates'))
    await goTo(page, t('nav.alerts'))
    await check(t('alerts.number'))
    await press(page, t('frame.help'))
    await check(view.language === 'es' ? 'Corregir o terminar' : 'Correcting or ending')
    await page.keyboard.press('Escape')
    for (const [section, landmark] of [
      ['nav.shift', 'shift.empty'],
      ['nav.directory', 'directory.newContact'],
      ['nav.events', 'events.institution'],
      ['nav.audit', 'audit.empty'],
      ['nav.catalogues', 'catalogue.new'],
      ['nav.sources', 'source.fileOnly'],
      ['nav.alarms', 'alarms.priority'],
      ['nav.accounts', 'accounts.grants'],
      ['nav.station', 'profile.sender'],
      ['nav.television', 'tv.rates'],
      ['nav.equipment', 'equipment.detail'],
    ] as const) {
      await goTo(page, t(section))
      await check(t(landmark))
    }
    await goTo(page, t('nav.station'))
    await page.getByRole('link', { name: t('backups.title') }).click()
    await press(page, t('backups.take'))
    await check(t('backups.check'))
    await goTo(page, t('nav.television'))
    await page.getByText(t('tvTab.receiver'), { exact: true }).click()
    await page.getByRole('switch', { name: t('modem.listen') }).click()
    await sees(page, t('modem.flagUp'))
    await check(t('signature.trusted'))
    await page.getByRole('switch', { name: t('modem.listen') }).click()
    await page.getByText(t('tvTab.test'), { exact: true }).click()
    await check(t('modem.plutoDriver'))
    await goTo(page, t('nav.equipment'))
    for (const [name, landmark] of [
      [/^Televisión/, 'tv.areaCodes'],
      [/Terminal TETRA/, 'radio.recipients'],
      [/Sirenas simuladas/, 'sirens.list'],
      [/^Canal web/, 'feed.slugLabel'],
    ] as const) {
      await page
        .getByRole('row', { name })
        .getByRole('button', { name: t('common.edit') })
        .click()
      await check(t(landmark))
      await press(page, t('common.back'))
    }
    await goTo(page, t('nav.tsunami'))
    await check(t('sea.legend'))
    for (const [tab, landmark] of [
      ['buoys', 'buoy.battery'],
      ['sirens', 'sirens.lastTest'],
      ['routes', 'peer.verdict'],
      ['planner', 'planner.azimuth'],
    ] as const) {
      await page
        .getByRole('radiogroup')
        .getByText(t(`tsunamiTab.${tab}`))
        .click()
      await check(t(landmark))
    }
    await goTo(page, t('nav.radio'))
    await page.getByRole('link', { name: /^Costa/ }).click()
    await check(t('radio.byRadio'))
    await goTo(page, t('nav.inbox'))
    await check(t('inbox.ours'))
    await page.getByRole('row', { name: /se extienden/ }).click()
    await check(t('inbox.placing.area'))
    await goTo(page, t('nav.shelters'))
    await check(t('shelters.fullest'))
    await page.getByRole('row', { name: /Escuela del Malecón/ }).click()
    await check(t('shelters.use'))
    await goTo(page, t('nav.reports'))
    await check(t('report.wholeEvent'))
    await goTo(page, t('nav.incidents'))
    await check('Frente al muelle')
    await page.getByText('Frente al muelle').click()
    await press(page, t('step.follow-up'))
    await check(t('field.coordinator'))
    await page.keyboard.press('Alt+i')
    await check(t('incidents.noDuplicates'))
    await page.goto(page.url().replace(/#.*/, '#/wall'))
    await check(t('incidents.open'))
  })
})

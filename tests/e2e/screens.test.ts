import { describe, expect, it, onTestFinished } from 'vitest'
import { CATALOGUE } from '../../src/renderer/app/catalogue.ts'
import { goTo, openBrowser, press, sees, seriousViolations } from '../support/browser.ts'
import { scratchFolder } from '../support/files.ts'
import { has } from '../support/needs.ts'
import { startServing } from '../support/processes.ts'

describe.runIf(has('chromium'))('every screen of the demo', { timeout: 300_000 }, () => {
  it.each([
    ['Spanish', 'dark', 0],
    ['English', 'light', 1],
  ] as const)('has no serious accessibility violation in %s and the %s theme', async (_language, theme, column) => {
    const t = (key: keyof typeof CATALOGUE) => CATALOGUE[key][column]
    const station = await startServing(['serve', '--port', '0', '--data', scratchFolder()])
    onTestFinished(() => station.kill())
    const page = await (await openBrowser())(station.url)
    const violations: string[] = []
    const check = async (landmark: string) => {
      await sees(page, landmark)
      violations.push(...(await seriousViolations(page)).map((violation) => `${landmark}: ${violation}`))
    }

    await check('Configurar una estación real')
    await press(page, /Ver la demostración/)
    await check('contraseña: simulacro')
    await press(page, /^Administración/)
    await check('¿En qué evento')
    await press(page, /^Época lluviosa/)
    for (const item of theme === 'light' ? ['Tema claro', 'English'] : []) {
      await press(page, 'Administración')
      await page.getByRole('menuitem', { name: item }).click()
    }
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
    await check(column === 0 ? 'Corregir o terminar' : 'Correcting or ending')
    await page.keyboard.press('Escape')
    for (const [section, landmark] of [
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
    expect(violations).toEqual([])
  })
})

import { Button, Group, Menu, Select, SimpleGrid, TextInput } from '@mantine/core'
import { IconChevronDown } from '@tabler/icons-react'
import { useState, type ReactNode } from 'react'
import { z } from 'zod'
import { LANGUAGE_TAG } from '../../../../protocols/cap/model.ts'
import { isEnglish, isSpanish } from '../../../../shared/alerts/content.ts'
import { useT } from '../../../app/i18n.ts'
import { useSubmission } from '../../../ui/action.ts'
import { FormDialog } from '../../../ui/Dialog.tsx'
import { useLanguageName } from '../MessageText.tsx'
import { useTemplates, type MessageView } from '../queries.ts'
import { addBlock, addTranslation, editOwn, versionsOf } from './edits.ts'
import { RemoveButton, useDraftForm } from './form.tsx'

interface LanguagesProps {
  /** The infos on screen. The first is the one whose area and other fields are edited. */
  indexes: number[]
  onIndexes: (indexes: number[]) => void
}

/** Kichwa and Shuar, which Ecuador's constitution names, then those of most visitors. */
const OFFERED = ['qu-EC', 'jiv', 'pt', 'fr']

export function LanguageColumns({ indexes, onIndexes }: LanguagesProps): ReactNode {
  const t = useT()
  const languageName = useLanguageName()
  const { content, remove } = useDraftForm()
  const options = content.infos.map(({ language, event }, at) => ({
    value: String(at),
    label: `${at + 1}. ${languageName(language)} · ${event}`,
  }))
  return (
    <SimpleGrid cols={indexes.length} spacing={8}>
      {indexes.map((index, column) => (
        <Group key={column} gap={4} wrap="nowrap">
          <Select
            flex={1}
            aria-label={t(column === 0 ? 'composer.language' : 'composer.beside')}
            data={options}
            value={String(index)}
            onChange={(value) =>
              onIndexes(
                indexes.includes(Number(value))
                  ? Number(value) === index
                    ? indexes
                    : indexes.toReversed()
                  : indexes.with(column, Number(value)),
              )
            }
          />
          <RemoveButton
            label={t('composer.removeLanguage')}
            onClick={() => {
              remove((current) => ({ ...current, infos: current.infos.toSpliced(index, 1) }))
              onIndexes([0])
            }}
          />
        </Group>
      ))}
    </SimpleGrid>
  )
}

export function LanguageButtons({
  indexes: [index = 0],
  onIndexes,
  message,
}: LanguagesProps & { message: MessageView }): ReactNode {
  const t = useT()
  const languageName = useLanguageName()
  const { content, edit } = useDraftForm()
  const template = useTemplates(message.exercise).data?.find(({ id }) => id === message.origin.templateId)
  const [asking, setAsking] = useState<'add' | 'change'>()
  const { infos } = content
  const versions = versionsOf(content, index)
  const add = (language: string): void => {
    edit((current) => addTranslation(current, index, language, template?.texts))
    onIndexes([index, infos.length])
  }
  const hasArea = infos[index]?.areas.some(
    ({ areaIds, polygons, circles }) => areaIds.length + polygons.length + circles.length > 0,
  )
  return (
    <Group gap={6}>
      {!versions.some(isSpanish) && (
        <Button size="xs" variant="default" onClick={() => add('es')}>
          {t('composer.addSpanish')}
        </Button>
      )}
      {!versions.some(isEnglish) && (
        <Button size="xs" variant="default" onClick={() => add('en')}>
          {t('composer.addEnglish')}
        </Button>
      )}
      <Menu position="bottom-start">
        <Menu.Target>
          <Button size="xs" variant="default" rightSection={<IconChevronDown size={14} />}>
            {t('composer.moreTexts')}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {OFFERED.filter((tag) => !versions.some(({ language }) => language === tag)).map((tag) => (
            <Menu.Item key={tag} onClick={() => add(tag)}>
              {languageName(tag)}
            </Menu.Item>
          ))}
          <Menu.Item onClick={() => setAsking('add')}>{t('composer.otherLanguage')}</Menu.Item>
          <Menu.Divider />
          <Menu.Item onClick={() => setAsking('change')}>{t('composer.changeLanguage')}</Menu.Item>
          {/* Translations are known by sharing an area, which two blank ones would seem to. */}
          <Menu.Item
            disabled={!hasArea}
            onClick={() => {
              edit((current) => addBlock(current, index))
              onIndexes([infos.length, index])
            }}
          >
            {t('composer.addBlock')}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {asking && (
        <TagDialog
          title={t(asking === 'add' ? 'composer.otherLanguage' : 'composer.changeLanguage')}
          onTag={asking === 'add' ? add : (language) => edit((current) => editOwn(current, index, { language }))}
          onClose={() => setAsking(undefined)}
        />
      )}
    </Group>
  )
}

function TagDialog({
  title,
  onTag,
  onClose,
}: {
  title: string
  onTag: (tag: string) => void
  onClose: () => void
}): ReactNode {
  const t = useT()
  const languageName = useLanguageName()
  const submission = useSubmission(
    { tag: '' },
    ({ tag }) => {
      onTag(tag.trim())
      onClose()
    },
    z.object({ tag: z.string().trim().max(35).regex(LANGUAGE_TAG) }),
  )
  return (
    <FormDialog title={title} act={t('composer.use')} submission={submission} onClose={onClose}>
      <TextInput
        label={t('composer.tag')}
        description={languageName(submission.form.values.tag.trim())}
        placeholder="es-EC, de, zh"
        data-autofocus
        {...submission.form.getInputProps('tag')}
      />
    </FormDialog>
  )
}

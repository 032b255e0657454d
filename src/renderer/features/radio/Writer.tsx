import { Button, Checkbox, Group, Menu, Stack, TagsInput, Text, Textarea } from '@mantine/core'
import { IconChevronDown } from '@tabler/icons-react'
import { useRef, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { v7 as uuid } from 'uuid'
import { splitText } from '../../../protocols/tetra/split.ts'
import { toSingleLine } from '../../../protocols/text/latin.ts'
import { MAX_TEXT_LENGTH, textOnAir, type Peer } from '../../../shared/radio.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useSubmission } from '../../ui/action.ts'
import { Problems } from '../../ui/Notice.tsx'
import { pathOf, type FleetView } from './queries.ts'

interface WriterProps {
  peer: Peer
  templates: FleetView['templates']
  exercise: boolean
  /** Given when a real message can be chosen during an exercise. */
  onReal: ((isReal: boolean) => void) | undefined
}

const BLANK = { text: '', isQuestion: false, choices: [] as string[], immediate: false, key: '' }

export function Writer({ peer, templates, exercise, onReal }: WriterProps): ReactNode {
  const t = useT()
  const { user, station } = useSession()
  const earlier = useRef<Promise<unknown>>(Promise.resolve())
  const submission = useSubmission(
    BLANK,
    async (sent) => {
      const { text, isQuestion, choices, immediate, key } = sent
      // Cleared at once: what is typed from now on is the next message, which waits its turn.
      flushSync(() => form.setValues(BLANK))
      const message = { to: peer, exercise, text, immediate, key: key || uuid(), choices: isQuestion ? choices : null }
      const sending = earlier.current.then(() => api.radio.send.mutate(message))
      earlier.current = sending.catch(() =>
        form.setValues((now) => (now.text ? { ...now, text: `${text}\n${now.text}`, key: uuid() } : sent)),
      )
      await sending
    },
    undefined,
    `radio ${user.id} ${station.mode} ${pathOf(peer)}`,
  )
  const { form } = submission
  const { text, isQuestion, choices } = form.values
  const offered = templates.filter(({ enabled }) => enabled)
  // A key per wording: pressing again after a lost answer sends nothing twice.
  const reword = (values: Partial<typeof BLANK>): void => form.setValues({ ...values, key: uuid() })

  return (
    <form onSubmit={submission.onSubmit} noValidate>
      <Stack gap={6} p={8} style={{ borderTop: '1px solid var(--line)' }}>
        <Textarea
          aria-label={t('radio.message')}
          placeholder={t('radio.messageHint')}
          autosize
          minRows={2}
          maxRows={6}
          autoFocus
          {...form.getInputProps('text')}
          onChange={(event) => reword({ text: event.target.value })}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return
            event.preventDefault()
            if (text.trim()) event.currentTarget.form?.requestSubmit()
          }}
        />
        {isQuestion && (
          <TagsInput
            size="xs"
            maxTags={9}
            aria-label={t('field.choices')}
            placeholder={t('radio.choicesHint')}
            {...form.getInputProps('choices')}
          />
        )}
        <Problems problems={submission.problems} />
        <Group gap={10}>
          <Menu position="top-start">
            <Menu.Target>
              <Button
                size="xs"
                variant="default"
                disabled={offered.length === 0}
                rightSection={<IconChevronDown size={14} />}
              >
                {t('radioTab.templates')}
              </Button>
            </Menu.Target>
            <Menu.Dropdown mah={400} className="scrolls">
              {offered.map((template) => (
                <Menu.Item
                  key={template.id}
                  onClick={() =>
                    reword({
                      text: `${text} ${template.text}`.trim(),
                      ...(template.choices && { isQuestion: true, choices: template.choices }),
                    })
                  }
                >
                  {template.name}
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
          <Checkbox
            size="xs"
            label={t('radio.isQuestion')}
            {...form.getInputProps('isQuestion', { type: 'checkbox' })}
          />
          <Checkbox
            size="xs"
            label={t('radio.immediate')}
            title={t('radio.immediateHint')}
            {...form.getInputProps('immediate', { type: 'checkbox' })}
          />
          {onReal && (
            <Checkbox
              size="xs"
              label={t('radio.isReal')}
              checked={!exercise}
              onChange={(event) => onReal(event.target.checked)}
            />
          )}
          <Group gap={8} ml="auto">
            <PartCounter text={text} choices={isQuestion ? choices : null} exercise={exercise} />
            <Button size="xs" type="submit" loading={submission.pending}>
              {t(!onReal ? 'radio.send' : exercise ? 'radio.sendExercise' : 'radio.sendReal')}
            </Button>
          </Group>
        </Group>
      </Stack>
    </form>
  )
}

/** Parts are counted as they will leave, with an exercise's marks and a question's choices. */
export function PartCounter({
  text,
  choices,
  exercise,
}: {
  text: string
  choices: string[] | null
  exercise: boolean
}): ReactNode {
  const t = useT()
  const { length } = toSingleLine(text)
  const { parts, coding } = splitText(textOnAir(text, choices, exercise))
  const isWide = coding === 'utf16'
  return (
    <Text
      size="xs"
      c={length > MAX_TEXT_LENGTH ? 'var(--bad)' : isWide ? 'var(--warn)' : 'dimmed'}
      title={isWide ? t('radio.wideText') : undefined}
    >
      {length}/{MAX_TEXT_LENGTH} · {length === 0 ? 0 : parts.length} SDS{isWide && ' · UTF-16'}
    </Text>
  )
}

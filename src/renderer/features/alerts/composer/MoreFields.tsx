import {
  Accordion,
  Divider,
  MultiSelect,
  Select,
  SimpleGrid,
  Stack,
  TagsInput,
  Textarea,
  TextInput,
} from '@mantine/core'
import { useState, type ReactNode } from 'react'
import * as cap from '../../../../protocols/cap/model.ts'
import type { DraftInfo } from '../../../../shared/alerts/content.ts'
import { EVENT_TERMS } from '../../../../shared/alerts/templates.ts'
import { stationNow } from '../../../app/connection.ts'
import { useT } from '../../../app/i18n.ts'
import { useSession } from '../../../app/session.ts'
import { optionsOf } from '../../../ui/options.ts'
import { useTypedTime } from '../../../ui/typed-time.ts'
import { EventTermSelect } from '../EventTermSelect.tsx'
import { editFacts, editOwn } from './edits.ts'
import { PairRows, ParsedInput, useDraftForm, useRemarks } from './form.tsx'
import { Resources } from './Resources.tsx'

interface InfoProps {
  index: number
  info: DraftInfo
}

const FOLDED = /^(restriction|addresses|incidents|infos\.\d+\.(effective|onset|web|eventCodes|parameters|resources))/
const LATEST_TIME = Date.UTC(9000, 0)

/** The rest of CAP. It opens by itself when something in it blocks sending. */
export function MoreFields({ isFirstMessage, ...props }: InfoProps & { isFirstMessage: boolean }): ReactNode {
  const t = useT()
  const [isOpen, setIsOpen] = useState(false)
  const hasProblem = useDraftForm().problems.some(({ field = '' }) => FOLDED.test(field))
  if (hasProblem && !isOpen) setIsOpen(true)
  return (
    <Accordion
      variant="contained"
      transitionDuration={0}
      value={isOpen ? 'more' : null}
      onChange={() => setIsOpen(!isOpen)}
    >
      <Accordion.Item value="more">
        <Accordion.Control fz="sm" h={36}>
          {t('composer.more')}
        </Accordion.Control>
        <Accordion.Panel>
          <Stack gap={8} key={props.index}>
            <Classification {...props} />
            <Divider label={t('composer.times')} labelPosition="left" />
            <Times {...props} />
            <Divider label={t('composer.contacts')} labelPosition="left" />
            <Contacts {...props} />
            <Resources {...props} />
            <Divider label={t('composer.distribution')} labelPosition="left" />
            <Distribution isFirstMessage={isFirstMessage} />
          </Stack>
        </Accordion.Panel>
      </Accordion.Item>
    </Accordion>
  )
}

function useFacts(index: number): (facts: Partial<DraftInfo>) => void {
  const { edit } = useDraftForm()
  return (facts) => edit((current) => editFacts(current, index, facts))
}

function Classification({ index, info }: InfoProps): ReactNode {
  const t = useT()
  const remarksAt = useRemarks()
  const setFacts = useFacts(index)
  const at = `infos.${index}`
  const term = info.eventCodes.find(({ name }) => name === EVENT_TERMS)
  const others = info.eventCodes.filter((code) => code !== term)
  // The term goes last, so that the other rows keep their places.
  const setCodes = (codes: cap.NamedValue[], value: string | null | undefined): void =>
    setFacts({ eventCodes: [...codes, ...(value ? [{ name: EVENT_TERMS, value }] : [])] })
  return (
    <>
      <EventTermSelect
        {...remarksAt(`${at}.eventCode`)}
        value={term?.value ?? null}
        onChange={(value) => setCodes(others, value)}
      />
      <MultiSelect
        label={t('cap.categories')}
        data={optionsOf(cap.CATEGORIES, (value) => t(`category.${value}`))}
        {...remarksAt(`${at}.category`)}
        value={info.categories}
        onChange={(categories) => categories.length > 0 && setFacts({ categories })}
      />
      <MultiSelect
        label={t('cap.responseTypes')}
        data={optionsOf(cap.RESPONSE_TYPES, (value) => t(`response.${value}`))}
        {...remarksAt(`${at}.responseType`)}
        value={info.responseTypes}
        onChange={(responseTypes) => setFacts({ responseTypes })}
      />
      <PairRows
        label={t('composer.eventCodes')}
        addLabel={t('composer.addEventCode')}
        path={`${at}.eventCodes`}
        capPath=""
        pairs={others}
        onChange={(codes) => setCodes(codes, term?.value)}
      />
      <PairRows
        label={t('composer.parameters')}
        addLabel={t('composer.addParameter')}
        path={`${at}.parameters`}
        capPath={`${at}.parameter`}
        pairs={info.parameters}
        onChange={(parameters) => setFacts({ parameters })}
      />
    </>
  )
}

function Times({ index, info }: InfoProps): ReactNode {
  const t = useT()
  const typed = useTypedTime()
  const remarksAt = useRemarks()
  const setFacts = useFacts(index)
  const read = (text: string): number | undefined => {
    try {
      const instant = typed.read(text, '')
      return instant >= 0 && instant <= LATEST_TIME ? instant : undefined
    } catch {
      return undefined
    }
  }
  return (
    <SimpleGrid cols={2} spacing={6}>
      {(['effective', 'onset', 'expires'] as const).map((name) => (
        <ParsedInput
          key={name}
          label={t(`cap.${name}`)}
          placeholder={name === 'onset' ? typed.write(stationNow()).replace(/\d/g, '_') : t(`composer.usual.${name}`)}
          remarks={remarksAt(`infos.${index}.${name}`)}
          value={info[name]}
          write={typed.write}
          read={read}
          unreadable={t('time.unreadable')}
          onChange={(instant) => setFacts({ [name]: instant })}
        />
      ))}
    </SimpleGrid>
  )
}

function Contacts({ index, info }: InfoProps): ReactNode {
  const t = useT()
  const { station } = useSession()
  const { edit } = useDraftForm()
  const remarksAt = useRemarks()
  return (['senderName', 'contact', 'web', 'audience'] as const).map((name) => (
    <TextInput
      key={name}
      label={t(`cap.${name}`)}
      placeholder={{ senderName: station.name, web: 'https://', contact: '', audience: '' }[name]}
      maxLength={2000}
      {...remarksAt(`infos.${index}.${name}`)}
      value={info[name]}
      onChange={({ target: { value } }) =>
        edit((current) => (name === 'audience' ? editOwn : editFacts)(current, index, { [name]: value }))
      }
    />
  ))
}

function Distribution({ isFirstMessage }: { isFirstMessage: boolean }): ReactNode {
  const t = useT()
  const { content, edit } = useDraftForm()
  const remarksAt = useRemarks()
  const text = (name: 'restriction' | 'addresses' | 'source' | 'incidents' | 'note'): ReactNode => (
    <Textarea
      autosize
      label={t(`composer.field.${name}`)}
      maxLength={100_000}
      {...remarksAt(name)}
      value={content[name]}
      onChange={({ target: { value } }) => edit((current) => ({ ...current, [name]: value }))}
    />
  )
  return (
    <>
      <Select
        label={t('composer.scope')}
        description={content.scope === 'Public' ? undefined : t('composer.onlyResponders')}
        disabled={!isFirstMessage}
        data={optionsOf(cap.SCOPES, (value) => t(`cap.scope.${value}`))}
        value={content.scope}
        onChange={(scope) => scope && edit((current) => ({ ...current, scope }))}
      />
      {content.scope === 'Restricted' && text('restriction')}
      {text('addresses')}
      {text('source')}
      {text('incidents')}
      {text('note')}
      <TagsInput
        label={t('composer.field.codes')}
        maxTags={100}
        maxLength={2000}
        value={content.codes ?? []}
        onChange={(codes) => edit((current) => ({ ...current, codes }))}
      />
    </>
  )
}

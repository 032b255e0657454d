import {
  ActionIcon,
  Fieldset,
  Group,
  Input,
  SegmentedControl,
  Select,
  Stack,
  Textarea,
  TextInput,
  type SelectProps,
} from '@mantine/core'
import type { UseFormReturnType } from '@mantine/form'
import { IconX } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { v7 as uuid } from 'uuid'
import {
  BLANK_PERSON,
  DAMAGE_CATEGORIES,
  DISABILITIES,
  SEXES,
  type DamageFields,
  type Figure,
  type Person,
} from '../../../shared/damage/records.ts'
import { Refusal } from '../../../shared/messages/index.ts'
import { useT } from '../../app/i18n.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { CountInput, MeasureInput, readNumber, type TypedNumber } from '../../ui/numbers.tsx'
import { inGroups, optionsOf } from '../../ui/options.ts'
import { SearchSelect } from '../../ui/SearchSelect.tsx'
import type { TypedTime } from '../../ui/typed-time.ts'
import { AreaSelect } from '../areas/AreaSelect.tsx'
import { useDamageName, useDamageTypes } from './queries.ts'

const FIGURES = ['number', 'uncounted', 'unreported'] as const

type TypedPerson = Omit<Person, 'age'> & { age: TypedNumber }

/** An assessment as it is typed. */
export type Typed = Omit<DamageFields, 'at' | 'quantity' | 'loss' | 'people'> & {
  at: string
  figure: (typeof FIGURES)[number]
  quantity: TypedNumber
  loss: TypedNumber
  people: TypedPerson[]
}
type Form = Pick<UseFormReturnType<Record<string, unknown>>, 'getInputProps' | 'setValues'>

export function toTypedPeople(people: Person[]): TypedPerson[] {
  return people.map((person) => ({ ...person, age: person.age ?? '' }))
}

export function toTyped({ quantity, loss, people, ...fields }: Omit<DamageFields, 'at'>, at: string): Typed {
  return {
    ...fields,
    at,
    figure: typeof quantity === 'number' ? 'number' : (quantity ?? 'unreported'),
    quantity: typeof quantity === 'number' ? quantity : '',
    loss: loss ?? '',
    people: toTypedPeople(people),
  }
}

export function figureOf({ figure, quantity }: Typed): Figure {
  return figure === 'number' ? (typeof quantity === 'number' ? quantity : null) : figure === 'uncounted' ? figure : null
}

export function fromTyped(typed: Typed, time: TypedTime, originalAt?: number): DamageFields {
  if (typed.damageTypeId === '') throw new Refusal('damage.needsType', undefined, 'damageTypeId')
  if (typed.figure === 'number' && readNumber(typed.quantity, 'quantity') === null)
    throw new Refusal('damage.needsFigure', undefined, 'quantity')
  return {
    ...typed,
    at: time.read(typed.at, 'at', originalAt),
    quantity: figureOf(typed),
    loss: readNumber(typed.loss, 'loss'),
    people: typed.people.map((person, index) => ({ ...person, age: readNumber(person.age, `people.${index}.age`) })),
  }
}

/** With `withCategories`, a whole category can be chosen too. */
export function DamageTypeSelect({
  withCategories = false,
  ...props
}: Omit<SelectProps, 'data'> & { withCategories?: boolean }): ReactNode {
  const t = useT()
  const types = useDamageTypes()
  const nameOf = useDamageName()
  const groups = DAMAGE_CATEGORIES.map((category) => ({
    group: t(`damageCategory.${category}`),
    items: [
      ...(withCategories
        ? [{ value: category, label: t('list.wholeGroup', { name: t(`damageCategory.${category}`) }) }]
        : []),
      ...types
        .filter((type) => type.category === category && (type.enabled || withCategories || type.id === props.value))
        .map(({ id }) => ({ value: id, label: nameOf(id) })),
    ],
  }))
  return <SearchSelect {...props} filter={inGroups} data={groups} value={props.value || null} />
}

/** `isFixed` keeps the type and the place, so that it stays an assessment of the same thing. */
export function DamageInputs({
  form,
  values,
  isFixed = false,
}: {
  form: Form
  values: Typed
  isFixed?: boolean
}): ReactNode {
  const t = useT()
  const type = useDamageTypes().find(({ id }) => id === values.damageTypeId)
  const Quantity = type && type.unit !== 'count' ? MeasureInput : CountInput
  const input = (field: 'site' | 'at' | 'source' | 'description' | 'material' | 'loss' | 'quantity'): object => ({
    label: t(field === 'at' ? 'field.assessedAt' : `field.${field}`),
    autoComplete: 'off',
    ...form.getInputProps(field),
  })
  return (
    <>
      <Group gap={8} wrap="nowrap" align="flex-start">
        <DamageTypeSelect
          flex={1}
          label={t('field.damageType')}
          disabled={isFixed}
          data-autofocus={!isFixed || undefined}
          {...form.getInputProps('damageTypeId')}
        />
        <Quantity
          w={120}
          {...input('quantity')}
          disabled={values.figure !== 'number'}
          data-autofocus={isFixed || undefined}
        />
        <Input.Wrapper label={t('damage.figure')} labelElement="div">
          <SegmentedControl
            display="flex"
            aria-label={t('damage.figure')}
            data={optionsOf(FIGURES, (figure) => t(figure === 'number' ? 'damage.figure.number' : `figure.${figure}`))}
            {...form.getInputProps('figure')}
          />
        </Input.Wrapper>
      </Group>
      <Group gap={8} grow align="flex-start">
        <AreaSelect
          label={t('field.area')}
          noneLabel={t('damage.incidentsArea')}
          disabled={isFixed}
          {...form.getInputProps('areaId')}
        />
        <TextInput {...input('site')} placeholder={t('damage.wholeArea')} disabled={isFixed} />
        <TextInput {...input('at')} placeholder={t('incidents.now')} title={t('incidents.timeHint')} />
        <TextInput {...input('source')} placeholder={t('incidents.optional')} />
      </Group>
      <Group gap={8} wrap="nowrap" align="flex-start">
        <Textarea flex={1} {...input('description')} autosize maxRows={4} />
        <Textarea flex={1} {...input('material')} autosize maxRows={4} />
        <MeasureInput w={140} {...input('loss')} />
      </Group>
      {(type?.category === 'people' || values.people.length > 0) && <PeopleInputs form={form} people={values.people} />}
    </>
  )
}

function PeopleInputs({ form, people }: { form: Form; people: TypedPerson[] }): ReactNode {
  const t = useT()
  const add = (): void => form.setValues({ people: [...people, ...toTypedPeople([{ ...BLANK_PERSON, id: uuid() }])] })
  return (
    <Fieldset legend={t('damage.people')} p="xs">
      <Stack gap={6} align="flex-start">
        {people.map(({ id }, index) => {
          const input = (field: Exclude<keyof Person, 'id'>): object => ({
            size: 'xs',
            autoComplete: 'off',
            [index === 0 ? 'label' : 'aria-label']: t(`field.${field}`),
            ...form.getInputProps(`people.${index}.${field}`),
          })
          return (
            <Group key={id} gap={6} wrap="nowrap" w="100%" align="flex-end">
              <TextInput
                flex={3}
                {...input('name')}
                autoFocus={people[index]?.name === '' && index === people.length - 1}
              />
              <CountInput w={64} {...input('age')} />
              <Select w={110} {...input('sex')} data={optionsOf(SEXES, (sex) => t(`sex.${sex}`))} />
              <Select
                w={130}
                {...input('disability')}
                data={optionsOf(DISABILITIES, (kind) => t(`disability.${kind}`))}
              />
              <TextInput flex={2} {...input('centre')} />
              <ActionIcon
                variant="default"
                size={30}
                aria-label={t('common.remove')}
                onClick={() => form.setValues({ people: people.toSpliced(index, 1) })}
              >
                <IconX size={14} />
              </ActionIcon>
            </Group>
          )
        })}
        <RowButton label={t('damage.addPerson')} onClick={add} />
      </Stack>
    </Fieldset>
  )
}

import { useForm, type UseFormReturnType } from '@mantine/form'
import { useMutation } from '@tanstack/react-query'
import { useState, type SubmitEventHandler } from 'react'
import type { z } from 'zod'
import { problemsOf } from '../../shared/fields.ts'
import type { Message } from '../../shared/messages/index.ts'
import { TOPICS } from '../../shared/topics.ts'
import { problemsIn, refresh } from '../app/api.ts'
import { useT } from '../app/i18n.ts'

export interface Action<Input, Result> {
  run: (input: Input) => void
  pending: boolean
  result: Result | undefined
  problems: Message[]
}

/** Something the operator asks the station to do. The screen catches up afterwards, even if the push is late. */
export function useAction<Result, Input = void>(work: (input: Input) => Promise<Result>): Action<Input, Result> {
  const { mutate, isPending, data, error } = useMutation({ mutationFn: work, onSettled: () => refresh(TOPICS) })
  return { run: (input) => mutate(input), pending: isPending, result: data, problems: problemsIn(error) }
}

export interface Submission<Values> {
  form: UseFormReturnType<Values>
  onSubmit: SubmitEventHandler<HTMLFormElement>
  pending: boolean
  succeeded: boolean
  /** Drops what was kept. */
  forget: () => void
  /** Those that belong beside no field. */
  problems: Message[]
}

/** A form whose problems, found here by `schema` or by the station, appear beside their fields.
 * With `keepAs`, what is typed survives a reload until `forget` is called. */
export function useSubmission<Values extends Record<string, unknown>>(
  initialValues: Values,
  submit: (values: Values) => unknown,
  schema?: z.ZodType,
  keepAs?: string,
): Submission<Values> {
  const t = useT()
  const form = useForm({
    initialValues: keepAs
      ? { ...initialValues, ...(JSON.parse(localStorage.getItem(keepAs) ?? '{}') as object) }
      : initialValues,
    onValuesChange: (values) => keepAs && localStorage.setItem(keepAs, JSON.stringify(values)),
  })
  const [problems, setProblems] = useState<Message[]>([])
  const show = (found: Message[]): void => {
    const placed = found.filter(({ field }) => field && document.querySelector(`[data-path="${CSS.escape(field)}"]`))
    form.setErrors(Object.fromEntries(placed.toReversed().map((problem) => [problem.field ?? '', t(problem)])))
    setProblems(found.filter((problem) => !placed.includes(problem)))
    if (placed[0]?.field) document.querySelector<HTMLElement>(`[data-path="${CSS.escape(placed[0].field)}"]`)?.focus()
  }
  const { mutate, isPending, isSuccess } = useMutation({
    mutationFn: async (values: Values) => await submit(values),
    onSuccess: () => refresh(TOPICS),
    onError: (error) => show(problemsIn(error)),
  })
  const onSubmit = form.onSubmit((values) => {
    const error = schema?.safeParse(values).error
    show(error ? problemsOf(error) : [])
    if (!error) mutate(values)
  })
  return {
    form,
    onSubmit,
    pending: isPending,
    succeeded: isSuccess,
    problems,
    forget: () => keepAs && localStorage.removeItem(keepAs),
  }
}

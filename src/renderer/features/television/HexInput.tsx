import { TextInput, type TextInputProps } from '@mantine/core'
import { useState, type ReactNode } from 'react'
import type { OutputForm } from '../equipment/channel-form.ts'

interface HexInputProps extends Omit<TextInputProps, 'form'> {
  form: OutputForm
  path: string
  digits: number
}

/** A number typed as regulators and standards print it. */
export function HexInput({ form, path, digits, ...props }: HexInputProps): ReactNode {
  const input = form.getInputProps(path)
  const value = input.value as number | ''
  const [typed, setTyped] = useState('')
  const shown =
    value === '' ? '' : parseInt(typed, 16) === value ? typed : value.toString(16).toUpperCase().padStart(digits, '0')
  const type = (text: string): void => {
    const kept = text
      .replace(/^0x|[^\da-f]/gi, '')
      .slice(0, digits)
      .toUpperCase()
    setTyped(kept)
    form.setFieldValue(path, kept === '' ? '' : parseInt(kept, 16))
  }
  return (
    <TextInput leftSection="0x" {...props} {...input} value={shown} onChange={(event) => type(event.target.value)} />
  )
}

import { Group, Select, Stack, TextInput } from '@mantine/core'
import type { ReactNode } from 'react'
import { paperOf, PAPERS } from '../../../shared/profile.ts'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { useSession } from '../../app/session.ts'
import { useAction, useSubmission } from '../../ui/action.ts'
import { RowButton } from '../../ui/DataList.tsx'
import { upload } from '../../ui/files.ts'
import { Problems } from '../../ui/Notice.tsx'
import { optionsOf } from '../../ui/options.ts'
import { PickFile } from '../../ui/PickFile.tsx'
import { SaveRow } from '../profile/SaveRow.tsx'

export function Letterhead(): ReactNode {
  const t = useT()
  const { station, can } = useSession()
  const readOnly = !can('station.configure')
  const { institution, logo } = station.letterhead
  const stored = { institution, paper: paperOf(station) }
  const submission = useSubmission(stored, (values) => api.reports.setLetterhead.mutate(values))
  const { form } = submission
  const setLogo = useAction(async (file: File | null) =>
    api.reports.setLetterhead.mutate({ ...stored, uploadId: file && (await upload('logo', file)) }),
  )
  return (
    <form onSubmit={submission.onSubmit} noValidate>
      <Stack gap="sm">
        <TextInput
          label={t('field.institution')}
          placeholder={station.name}
          readOnly={readOnly}
          {...form.getInputProps('institution')}
        />
        <Select
          label={t('field.paper')}
          readOnly={readOnly}
          data={optionsOf(PAPERS, (paper) => t(`paper.${paper}`))}
          {...form.getInputProps('paper')}
        />
        {logo && (
          <Group>
            <img
              src={`/logo?${logo.sha256}`}
              alt={t('letterhead.logoAlt')}
              style={{ maxHeight: 60, maxWidth: 200, background: '#fff' }}
            />
            {!readOnly && <RowButton label={t('common.remove')} onClick={() => setLogo.run(null)} />}
          </Group>
        )}
        {!readOnly && (
          <PickFile
            label={t('letterhead.logo')}
            accept="image/png,image/jpeg"
            loading={setLogo.pending}
            onPick={setLogo.run}
          />
        )}
        <Problems problems={setLogo.problems} />
        <SaveRow
          submission={submission}
          isStored={form.values.institution.trim() === institution && form.values.paper === stored.paper}
        />
      </Stack>
    </form>
  )
}

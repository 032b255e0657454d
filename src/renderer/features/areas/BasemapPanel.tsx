import { Button, Group, Progress, Stack, Text } from '@mantine/core'
import { useRef, useState, type ReactNode } from 'react'
import { api } from '../../app/api.ts'
import { useT } from '../../app/i18n.ts'
import { MapView } from '../../map/MapView.tsx'
import { useAction } from '../../ui/action.ts'
import { upload } from '../../ui/files.ts'
import { Problems } from '../../ui/Notice.tsx'
import { PickFile } from '../../ui/PickFile.tsx'
import { useBasemap } from './queries.ts'

export function BasemapPanel(): ReactNode {
  const t = useT()
  const { data: basemap } = useBasemap()
  const [share, setShare] = useState(0)
  const cancel = useRef<AbortController>(null)
  const replace = useAction(async (file: File | null) => {
    cancel.current = new AbortController()
    await api.areas.setBasemap.mutate({
      uploadId: file && (await upload('basemap', file, { onProgress: setShare, signal: cancel.current.signal })),
    })
  })
  return (
    <>
      <Stack className="panel" p={8} gap={8} flex="none" align="flex-start">
        <Text fw={600}>
          {basemap
            ? t('basemap.current', { name: basemap.name, minZoom: basemap.minZoom, maxZoom: basemap.maxZoom })
            : t('basemap.bundled')}
        </Text>
        <Text c="dimmed">{t('basemap.hint')}</Text>
        <Group gap={8}>
          <PickFile
            label={t('basemap.import')}
            accept=".pmtiles,.mbtiles"
            loading={replace.pending}
            onPick={replace.run}
          />
          {replace.pending && <Progress w={200} value={100 * share} aria-label={t('common.loading')} />}
          {(replace.pending || basemap) && (
            <Button variant="default" onClick={() => (replace.pending ? cancel.current?.abort() : replace.run(null))}>
              {t(replace.pending ? 'common.cancel' : 'basemap.remove')}
            </Button>
          )}
        </Group>
        <Problems problems={replace.problems} />
      </Stack>
      <MapView />
    </>
  )
}

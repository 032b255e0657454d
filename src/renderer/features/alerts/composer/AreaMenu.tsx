import { ActionIcon, Menu } from '@mantine/core'
import { IconDots } from '@tabler/icons-react'
import { useRef, useState, type ReactNode } from 'react'
import type { DraftArea } from '../../../../shared/alerts/content.ts'
import { distinct, shorten } from '../../../../shared/text.ts'
import { api } from '../../../app/api.ts'
import { useT } from '../../../app/i18n.ts'
import type { Drawn } from '../../../map/drawing.ts'
import { useAction } from '../../../ui/action.ts'
import { Dialog } from '../../../ui/Dialog.tsx'
import { upload } from '../../../ui/files.ts'
import { Problems } from '../../../ui/Notice.tsx'
import { CodesDialog, CoordinatesDialog, SaveAreaDialog, ShapesDialog, type FileShapes } from './AreaDialogs.tsx'

interface AreaMenuProps {
  path: string
  area: DraftArea
  change: (changed: Partial<DraftArea>) => void
  onShape: (shape: Drawn) => void
  onImported: (changed: Partial<DraftArea>) => void
  onAdd: () => void
  onRemove: (() => void) | undefined
}

/** The less usual ways to make an area. */
export function AreaMenu({ path, area, change, onShape, onImported, onAdd, onRemove }: AreaMenuProps): ReactNode {
  const t = useT()
  const picker = useRef<HTMLInputElement>(null)
  const [dialog, setDialog] = useState<'coordinates' | 'save' | 'codes' | 'file'>()
  const close = (): void => setDialog(undefined)
  const take = (shapes: FileShapes): void =>
    onImported({
      polygons: [...area.polygons, ...shapes.flatMap(({ polygons }) => polygons)].slice(0, 2000),
      description: shorten(
        distinct([area.description, ...shapes.map(({ name }) => name)].filter(Boolean)).join(', '),
        500,
      ),
    })
  const read = useAction(async (file: File) => {
    setDialog('file')
    const shapes = await api.stock.readShapes.mutate({ uploadId: await upload('shapes', file) })
    if (shapes.length === 1) {
      take(shapes)
      close()
    }
    return shapes
  })

  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="default" size={36} mt={25} aria-label={t('area.more')} title={t('area.more')}>
            <IconDots size={18} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => picker.current?.click()}>{t('area.import')}</Menu.Item>
          <Menu.Item onClick={() => setDialog('coordinates')}>{t('area.type')}</Menu.Item>
          <Menu.Item onClick={() => setDialog('save')}>{t('area.save')}</Menu.Item>
          <Menu.Item onClick={() => setDialog('codes')}>{t('area.codes')}</Menu.Item>
          <Menu.Divider />
          <Menu.Item onClick={onAdd}>{t('area.add')}</Menu.Item>
          {onRemove && <Menu.Item onClick={onRemove}>{t('area.remove')}</Menu.Item>}
        </Menu.Dropdown>
      </Menu>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label={t('area.import')}
        onChange={({ target }) => {
          if (target.files?.[0]) read.run(target.files[0])
          target.value = ''
        }}
      />
      {dialog === 'coordinates' && <CoordinatesDialog onShape={onShape} onClose={close} />}
      {dialog === 'save' && <SaveAreaDialog area={area} onClose={close} />}
      {dialog === 'codes' && <CodesDialog path={path} area={area} change={change} onClose={close} />}
      {dialog === 'file' &&
        (read.result ? (
          <ShapesDialog shapes={read.result} onChosen={take} onClose={close} />
        ) : (
          <Dialog title={t('area.import')} onClose={close}>
            {read.pending ? t('common.loading') : <Problems problems={read.problems} />}
          </Dialog>
        ))}
    </>
  )
}

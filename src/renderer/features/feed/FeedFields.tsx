import { Checkbox, Code, Group, TextInput } from '@mantine/core'
import { IconRss } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import { NO_LISTENER, type FeedSettings } from '../../../shared/channels/feed.ts'
import { useT } from '../../app/i18n.ts'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'
import { HostAndPort } from '../equipment/fields.tsx'

export const feedView: ChannelView = {
  name: 'feed',
  title: 'channel.feed',
  shortTitle: 'channel.feed.short',
  icon: IconRss,
  Fields: FeedFields,
  blank: { slug: 'alertas', publicUrl: '', page: true, geojson: true, listen: NO_LISTENER },
}

function FeedFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const { slug, publicUrl, page, geojson, listen } = form.values.settings as FeedSettings
  const origin = listen.enabled
    ? `http://${listen.host === '0.0.0.0' ? location.hostname : listen.host}:${listen.port}`
    : location.origin
  const folder = `${(publicUrl || origin).replace(/\/+$/, '')}/feeds/${slug}`
  const files = ['rss.xml', 'atom.xml', ...(page ? ['index.html'] : []), ...(geojson ? ['alerts.geojson'] : [])]
  return (
    <>
      <TextInput label={t('feed.slugLabel')} {...form.getInputProps('settings.slug')} />
      <TextInput
        label={t('feed.publicUrlLabel')}
        description={t('feed.publicUrlHint')}
        {...form.getInputProps('settings.publicUrl')}
      />
      <Group>
        <Checkbox label={t('feed.pageLabel')} {...form.getInputProps('settings.page', { type: 'checkbox' })} />
        <Checkbox label={t('feed.geojsonLabel')} {...form.getInputProps('settings.geojson', { type: 'checkbox' })} />
      </Group>
      <Checkbox
        label={t('feed.listenLabel')}
        description={t('feed.listenHint')}
        {...form.getInputProps('settings.listen.enabled', { type: 'checkbox' })}
      />
      {listen.enabled && (
        <Group grow align="flex-start">
          <HostAndPort form={form} path="listen" />
        </Group>
      )}
      <Code block>{files.map((file) => `${folder}/${file}`).join('\n')}</Code>
    </>
  )
}

import { Code, TextInput } from '@mantine/core'
import { IconRss } from '@tabler/icons-react'
import type { ReactNode } from 'react'
import type { FeedSettings } from '../../../shared/channels/feed.ts'
import { useT } from '../../app/i18n.ts'
import type { ChannelView, OutputForm } from '../equipment/channel-form.ts'

export const feedView: ChannelView = {
  name: 'feed',
  title: 'channel.feed',
  shortTitle: 'channel.feed.short',
  icon: IconRss,
  Fields: FeedFields,
  blank: { slug: 'alertas', publicUrl: '' },
}

function FeedFields({ form }: { form: OutputForm }): ReactNode {
  const t = useT()
  const { slug, publicUrl } = form.values.settings as FeedSettings
  const folder = `${(publicUrl || location.origin).replace(/\/+$/, '')}/feeds/${slug}`
  return (
    <>
      <TextInput label={t('feed.slugLabel')} {...form.getInputProps('settings.slug')} />
      <TextInput
        label={t('feed.publicUrlLabel')}
        description={t('feed.publicUrlHint')}
        {...form.getInputProps('settings.publicUrl')}
      />
      <Code block>{`${folder}/rss.xml\n${folder}/atom.xml`}</Code>
    </>
  )
}

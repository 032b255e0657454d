import { Badge, Group, Text, TextInput } from '@mantine/core'
import { IconSearch } from '@tabler/icons-react'
import { useVirtualizer } from '@tanstack/react-virtual'
import { useRef, useState, type ReactNode } from 'react'
import { Link } from 'wouter'
import { EmptyPanel } from '../../ui/Page.tsx'
import { MAX_SSI } from '../../../protocols/tetra/pei.ts'
import type { Peer } from '../../../shared/radio.ts'
import { distinct, matches } from '../../../shared/text.ts'
import { MINUTE } from '../../../shared/time.ts'
import { useT } from '../../app/i18n.ts'
import { MapView } from '../../map/MapView.tsx'
import { TwoLines } from '../../ui/DataList.tsx'
import { ageOf, useNow } from '../../ui/time.ts'
import { Conversation } from './Conversation.tsx'
import { pathOf, useOverview, useRadioStates, type FleetView } from './queries.ts'
import { RadioLayer } from './RadioLayer.tsx'

export function Messenger({ fleet, peer }: { fleet: FleetView; peer: Peer | undefined }): ReactNode {
  const t = useT()
  return (
    <div className="columns" style={{ gridTemplateColumns: '250px minmax(400px, 1.25fr) minmax(220px, 1fr)' }}>
      <Peers fleet={fleet} chosen={peer && pathOf(peer)} />
      {peer ? (
        <Conversation key={pathOf(peer)} fleet={fleet} peer={peer} />
      ) : (
        <EmptyPanel>{t(fleet.radios.length > 0 ? 'radio.choose' : 'radio.noRadios')}</EmptyPanel>
      )}
      <MapView>
        <RadioLayer chosen={peer && 'ssi' in peer ? peer.ssi : undefined} followsEmergency />
      </MapView>
    </div>
  )
}

const ROW_HEIGHT = 48

/** Radios with something unread, then lists, then the other radios. One that is not in the fleet shows once it is heard, or by typing its SSI. */
function Peers({ fleet, chosen }: { fleet: FleetView; chosen: string | undefined }): ReactNode {
  const t = useT()
  const now = useNow(MINUTE / 2)
  const scroller = useRef<HTMLDivElement>(null)
  const [search, setSearch] = useState('')
  // While the pointer is over the rows they keep their places.
  const [heldOrder, setHeldOrder] = useState<string[]>()
  const states = new Map(useRadioStates().radios.map((state) => [state.ssi, state]))
  const { unread = [], queued = 0 } = useOverview() ?? {}
  const known = new Map(fleet.radios.map((radio) => [radio.ssi, radio]))
  const typed = /^[1-9]\d*$/.test(search.trim()) && Number(search) <= MAX_SSI ? [Number(search)] : []

  const radios = distinct([...known.keys(), ...states.keys(), ...typed]).flatMap((ssi) => {
    const [radio, state] = [known.get(ssi), states.get(ssi)]
    const total = unread.find((each) => each.ssi === ssi)?.total ?? 0
    const heard = state && (state.isOff ? t('radio.isOff') : ageOf(t, now - state.heardAt))
    const detail = [radio ? ssi : t('radio.unregistered'), state?.status?.name, heard].filter(Boolean).join(' · ')
    const name = radio?.name ?? state?.name ?? `SSI ${ssi}`
    return radio?.enabled === false && total === 0
      ? []
      : { path: pathOf({ ssi }), name, detail, total, rank: total > 0 ? 0 : radio ? 2 : 3 }
  })
  const lists = fleet.lists
    .filter(({ enabled }) => enabled)
    .map(({ id, name, kind, members, ssi }) => {
      const detail = `${t(`listKind.${kind}`)} · ${ssi ?? t('radio.count', { total: members.length })}`
      return { path: pathOf({ listId: id }), name, detail, total: 0, rank: 1 }
    })
  const held = (path: string): number =>
    heldOrder?.includes(path) ? heldOrder.indexOf(path) : (heldOrder?.length ?? 0)
  const rows = [...lists, ...radios]
    .filter(({ name, detail }) => matches(`${name} ${detail}`, search))
    .sort(
      (a, b) => held(a.path) - held(b.path) || a.rank - b.rank || a.name.localeCompare(b.name, 'es', { numeric: true }),
    )
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  })

  return (
    <section
      className="panel"
      aria-label={t('radio.conversations')}
      style={{ display: 'flex', flexDirection: 'column' }}
    >
      <TextInput
        size="xs"
        m={8}
        leftSection={<IconSearch size={14} />}
        aria-label={t('radio.find')}
        placeholder={t('radio.find')}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <div
        ref={scroller}
        className="scrolls"
        style={{ flex: 1 }}
        onPointerEnter={() => setHeldOrder(rows.map(({ path }) => path))}
        onPointerLeave={() => setHeldOrder(undefined)}
      >
        <div style={{ height: virtualizer.getTotalSize(), position: 'relative' }}>
          {virtualizer.getVirtualItems().flatMap(({ index, start }) =>
            rows.slice(index, index + 1).map(({ path, name, detail, total }) => (
              <Link
                key={path}
                href={path}
                className="list-row peer"
                data-opens
                aria-current={path === chosen}
                style={{ height: ROW_HEIGHT, top: start }}
              >
                <div>
                  <TwoLines first={name} second={detail} />
                </div>
                {total > 0 && <Badge aria-label={t('radio.unread', { total })}>{total}</Badge>}
              </Link>
            )),
          )}
        </div>
      </div>
      {queued > 0 && (
        <Group p={8}>
          <Text size="xs" c="dimmed">
            {t('radio.queued', { total: queued })}
          </Text>
        </Group>
      )}
    </section>
  )
}

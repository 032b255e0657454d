import Database from 'better-sqlite3'
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { z } from 'zod'
import { checkBackup, manifestOf, writeBackup } from '../../../src/main/features/backups/archive.ts'
import { readInvitation } from '../../../src/main/features/sync/invitation.ts'
import { pack, unpack } from '../../../src/main/features/sync/wire.ts'
import { readCodeTable } from '../../../src/main/features/television/code-table.ts'
import { systemClock } from '../../../src/main/platform/clock.ts'
import { openPlatform } from '../../../src/main/platform/platform.ts'
import { MIGRATIONS } from '../../../src/main/migrations.ts'
import { buildServices } from '../../../src/main/wiring.ts'
import { fieldsOf } from './fields.ts'
import { importTargets } from './imports.ts'
import { isRefusal, ofText, orNothing, type Targets } from './target.ts'

const OWNER = { actor: 'folder-owner' }

function stationIn(folder: string) {
  const services = buildServices(openPlatform(folder, MIGRATIONS, systemClock), {
    get: () => Promise.resolve(undefined),
  })
  services.profile.create({ country: 'EC', name: 'COE de prueba', timeZone: 'America/Guayaquil' }, OWNER)
  return services
}

/** Parsers that need a station's keys, areas or catalogues. */
export async function targetsIn(folder: string): Promise<Targets> {
  const saved = (name: string, bytes: Uint8Array) => {
    writeFileSync(join(folder, name), bytes)
    return join(folder, name)
  }
  const station = stationIn(join(folder, 'station'))
  const invitation = await station.network.invite({ name: 'Manta', jurisdiction: null, isCentre: false }, OWNER)
  const { bundles, chains, peers } = station.network.member
  const [segment, report] = [chains.segment(station.platform.journal.stationId, 0), peers.report()]
  const backup = join(folder, 'backup')
  const manifest = writeBackup(join(folder, 'station'), backup, 0)
  const texts = [...fieldsOf(station).keys()].filter((schema) => schema.def.type === 'string')

  return {
    "every call's text fields": {
      ...ofText(
        ['sala@coe.example', '(04) 555-0000 ext 2', 'https://coe.example/{z}', 'fe80::1', '0-4', 'C:\\a', 'aG9sYQ=='],
        (text) => orNothing(texts.filter((schema) => z.validate(schema, text))),
      ),
      cost: 10,
    },
    invitations: { samples: [invitation], read: readInvitation, refuses: isRefusal, cost: 8, longest: 100_000 },
    bundles: {
      samples: [Buffer.concat(await Array.fromAsync(bundles.write()))],
      read: (bytes) => bundles.read(saved('bundle', bytes)),
      refuses: isRefusal,
      cost: 40,
    },
    parcels: {
      samples: [
        pack(segment),
        pack({ kind: 'file', sha256: 'ab'.repeat(32), offset: 0, total: 9, bytes: Buffer.from('a') }),
      ],
      read: unpack,
      cost: 2,
    },
    "a parcel's content": {
      samples: [segment, report].map((parcel) => inflateRawSync(pack(parcel).subarray(1))),
      read(bytes) {
        const parcel = unpack(Buffer.concat([Buffer.of(1), deflateRawSync(bytes, { level: 1 })]))
        if (parcel?.kind === 'entries') chains.receive(parcel)
        else if (parcel?.kind === 'report') peers.hear(parcel)
        return parcel
      },
      cost: 20,
    },
    backups: {
      samples: [readFileSync(backup)],
      read: (bytes) => checkBackup(saved('changed', bytes)),
      refuses: isRefusal,
      cost: 150,
    },
    'backup manifests': {
      samples: [JSON.stringify(manifest)],
      read(bytes) {
        copyFileSync(backup, join(folder, 'relabelled'))
        const database = new Database(join(folder, 'relabelled'))
        database.pragma('synchronous = OFF')
        database.prepare('UPDATE backup_manifest SET body = ?').run(bytes.toString())
        database.close()
        // As the list of backups shows it.
        const { at, name } = manifestOf(join(folder, 'relabelled'))
        return [new Date(at).toISOString(), name.trim()]
      },
      refuses: isRefusal,
      cost: 100,
    },
    'area code tables': {
      samples: ['codigo,nombre,provincia,dpa\n0x123,Manta,Manabí,1308\n1A4,Manabí,,\n000100100011,Nacional,,\n'],
      read: (bytes) => readCodeTable(saved('codes', bytes), station.areas),
      refuses: isRefusal,
      // Each starts a worker.
      cost: 3000,
    },
    ...(await importTargets(station.platform.store)),
  }
}

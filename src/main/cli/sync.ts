import type { Command } from 'commander'
import { createWriteStream, existsSync } from 'node:fs'
import { open, rename, rm, stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { problemsOf } from '../../shared/fields.ts'
import { inEnglish, Refusal } from '../../shared/messages/index.ts'
import { invitedSchema, MOST_INVITATION_BYTES } from '../../shared/sync.ts'
import { foldWords } from '../../shared/text.ts'
import { MEGABYTE } from '../../shared/uploads.ts'
import { isBundle, readInvitation, type Imported, type Network } from '../features/sync/index.ts'
import { firstBytes } from '../platform/files.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { dataFolder } from '../platform/paths.ts'
import { readUpTo } from '../platform/read-up-to.ts'
import { areaNamed } from './names.ts'
import { aboutFile, EXIT, printResult, withExample, type GlobalOptions } from './output.ts'
import { withAnyStation, withStoppedStation } from './stopped-station.ts'

const OWNER = { actor: FOLDER_OWNER }

export function addSync(program: Command): void {
  const sync = withExample(
    program.command('sync'),
    'atalaya sync export --out /media/usb/monday.atalaya-bundle',
  ).description('enrol stations, and carry their records in a file; the station must be stopped')
  for (const add of [addInvite, addJoin, addExport, addImport, addStatus, addRevoke]) add(sync)
}

function addInvite(sync: Command): void {
  const command = withExample(
    sync.command('invite'),
    'atalaya sync invite --name "COE Manta" --area Manta --out manta.atalaya-invitation',
  )
    .description("write a new station's invitation; the first one founds the network")
    .requiredOption('--out <file>', 'where to write it')
    .option('--name <text>', "the new station's name (default: a numbered one)")
    .option('--area <name>', 'the only area that it may record in (default: the whole country)')
    .option('--centre', 'let it enrol and revoke stations too, as a mirror must')
    .option('--json', 'print {out, name, jurisdiction}')
    .action(async () => {
      const options = command.optsWithGlobals<
        GlobalOptions & { out: string; name?: string; area?: string; centre?: boolean }
      >()
      if (existsSync(options.out))
        throw new Error(
          `${options.out}: it exists, and may be another station's only invitation. Give --out another name.`,
        )
      await withStoppedStation(options, async ({ platform, network }) => {
        const invited = invitedSchema.safeParse({
          name: options.name ?? `Estación ${(network.find()?.roster.seats().length ?? 1) + 1}`,
          jurisdiction: options.area === undefined ? null : areaNamed(platform.store, options.area),
          isCentre: options.centre ?? false,
        })
        if (!invited.success)
          throw new Error(
            problemsOf(invited.error)
              .map((each) => `${each.field === 'name' ? '--name' : '--area'}: ${inEnglish(each)}`)
              .join(' '),
          )
        // Opened first, so that no station is enrolled whose invitation cannot be written.
        await using file = await open(options.out, 'wx', 0o600)
        try {
          await file.writeFile(await network.invite(invited.data, OWNER))
          await file.sync()
        } catch (error) {
          await rm(options.out)
          throw error
        }
        const { name, jurisdiction } = invited.data
        printResult(options, { out: resolve(options.out), name, jurisdiction }, [
          `Invited ${name}. ${options.out} holds its keys: hand it over in person, and delete it once used.`,
          ...(network.hubSettings.get().servers.length > 0
            ? ['The hub admits it once it has the new list: atalaya hub --out DIR']
            : []),
        ])
      })
    })
}

function addJoin(sync: Command): void {
  const command = withExample(sync.command('join <file>'), 'atalaya sync join manta.atalaya-invitation')
    .description('enrol this station with an invitation; in an empty folder, create it')
    .option('--json', 'print {folder, name, network, jurisdiction}')
    .action(async (file: string) => {
      const options = command.optsWithGlobals<GlobalOptions>()
      if (options.demo) throw new Refusal('sync.notDemo')
      const invitation = await aboutFile(file, async () =>
        readInvitation(await readUpTo(file, MOST_INVITATION_BYTES / MEGABYTE, new Refusal('invitation.notOne'))),
      )
      const folder = dataFolder(options.data)
      await withAnyStation(folder, async ({ network, accounts }) => {
        await aboutFile(file, () => network.join(invitation, OWNER))
        const { own, membership } = network.member.roster
        printResult(
          options,
          { folder, name: own.name, network: membership.founder.name, jurisdiction: own.jurisdiction },
          [
            `${own.name} has joined the network of ${membership.founder.name}. Delete ${file} now.`,
            ...(accounts.isEmpty() ? ['Open the console to make its first administrator.'] : []),
          ],
        )
      })
    })
}

function addExport(sync: Command): void {
  const command = withExample(sync.command('export'), 'atalaya sync export --out monday.atalaya-bundle')
    .description("write an encrypted bundle of every station's records that this one holds")
    .requiredOption('--out <file>', 'where to write it')
    .option('--for <station>', 'leave out what that station had in its last bundle')
    .option('--json', 'print {out, bytes, missingFiles}')
    .action(async () => {
      const options = command.optsWithGlobals<GlobalOptions & { out: string; for?: string }>()
      const out = resolve(options.out)
      if (existsSync(out) && !isBundle(await aboutFile(options.out, () => firstBytes(out, 32))))
        throw new Error(`${options.out}: it exists and is not a bundle. Give --out another name.`)
      await withStoppedStation(options, async ({ network }) => {
        const { bundles, attachments } = network.member
        const [bundle, part] = [
          bundles.write(options.for === undefined ? undefined : seatNamed(network, options.for)),
          `${out}.part`,
        ]
        try {
          await aboutFile(options.out, () => pipeline(bundle, createWriteStream(part, { flush: true })))
          await rename(part, out)
        } finally {
          await rm(part, { force: true })
        }
        const [{ size: bytes }, missingFiles] = [await stat(out), attachments.missing().size]
        printResult(options, { out, bytes, missingFiles }, [
          `Written to ${out}, ${bytes} bytes.`,
          ...(missingFiles > 0 ? [`Attachments that are not here, and so not in it: ${missingFiles}.`] : []),
        ])
        if (missingFiles > 0) process.exitCode = EXIT.problemsFound
      })
    })
}

function addImport(sync: Command): void {
  const command = withExample(sync.command('import <file>'), 'atalaya sync import monday.atalaya-bundle')
    .description('take in a bundle; one that is repeated, cut short or out of order does no harm')
    .option(
      '--json',
      'print {from, added, repeated, refused, files, isWhole, missing: [{station, from, to}], missingFiles}',
    )
    .action(async (file: string) => {
      const options = command.optsWithGlobals<GlobalOptions>()
      const result = await withStoppedStation(options, ({ network }) => {
        const { bundles } = network.member
        return aboutFile(file, () => bundles.read(file))
      })
      const { from, added, repeated, refused, files, isWhole } = result
      const problems = [
        ...(isWhole ? [] : ['The bundle is cut short or damaged. What was whole has been taken.']),
        ...(refused > 0 ? [`Refused: ${refused}. The console says why, under Red.`] : []),
        ...missingLines(result),
      ]
      printResult(options, result, [
        `From ${from || file}: ${added} new entries, ${repeated} already here, ${files} new attachments.`,
        ...(problems.length > 0 ? problems : ['Nothing that is known of is missing.']),
      ])
      if (problems.length > 0) process.exitCode = EXIT.problemsFound
    })
}

function addStatus(sync: Command): void {
  const command = withExample(sync.command('status'), 'atalaya sync status')
    .description('what each other station was last known to lack, and what this one lacks')
    .option('--json', 'print {name, stations: [{name, state, toSend, toReceive, matchedAt}], missing, missingFiles}')
    .action(async () => {
      const options = command.optsWithGlobals<GlobalOptions>()
      await withStoppedStation(options, ({ network }) => {
        const { roster, peers, bundles, attachments } = network.member
        const lacking = { missing: bundles.gaps(), missingFiles: attachments.missing().size }
        const stations = peers.rows().map(({ name, state, toSend, toReceive, matchedAt }) => ({
          ...{ name, state, toSend, toReceive },
          matchedAt: matchedAt === null ? null : new Date(matchedAt).toISOString(),
        }))
        printResult(options, { name: roster.own.name, stations, ...lacking }, [
          `${roster.own.name}, in the network of ${roster.membership.founder.name}.`,
          ...stations.map(({ name, state, toSend, toReceive, matchedAt }) =>
            state === 'revoked' || state === 'neverHeard'
              ? `${name}: ${state === 'revoked' ? 'revoked' : 'never heard from'}.`
              : `${name}: ${toSend} to send, ${toReceive} to receive, last matched ${matchedAt ?? 'never'}.`,
          ),
          ...missingLines(lacking),
        ])
        return Promise.resolve()
      })
    })
}

function addRevoke(sync: Command): void {
  const command = withExample(
    sync.command('revoke <station>'),
    'atalaya sync revoke "Kit 3" --reason "Lost in the flood"',
  )
    .description('refuse from now on, everywhere, whatever a station signs')
    .requiredOption('--reason <text>', 'for the audit')
    .action(async (name: string) => {
      const options = command.optsWithGlobals<GlobalOptions & { reason: string }>()
      await withStoppedStation(options, ({ network }) => {
        network.revoke(seatNamed(network, name), { ...OWNER, reason: options.reason })
        printResult({}, {}, [`Revoked ${name}. Give the hub its new list too: atalaya hub --out DIR`])
        return Promise.resolve()
      })
    })
}

function missingLines({ missing, missingFiles }: Pick<Imported, 'missing' | 'missingFiles'>): string[] {
  return [
    ...missing.map(
      ({ station, from, to }) => `Still missing: entries ${from} to ${to} of ${station || 'a station not yet known'}.`,
    ),
    ...(missingFiles > 0 ? [`Still missing: ${missingFiles} attachments.`] : []),
  ]
}

function seatNamed(network: Network, name: string): string {
  const others = network.member.peers.rows().filter(({ state }) => state !== 'revoked')
  const [seat, namesake] = others.filter((each) => each.id === name || foldWords(each.name) === foldWords(name))
  if (seat && namesake)
    throw new Error(`Two stations are called "${name}". Give one's id: ${seat.id} or ${namesake.id}.`)
  if (!seat)
    throw new Error(`There is no other station "${name}". There are: ${others.map((each) => each.name).join(', ')}.`)
  return seat.id
}

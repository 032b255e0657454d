import { InvalidArgumentError, type Command } from 'commander'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { Refusal } from '../../shared/messages/index.ts'
import { HUB_PORT } from '../../shared/sync.ts'
import { hubFiles, type HubNode } from '../features/sync/index.ts'
import { FOLDER_OWNER } from '../platform/journal/entry.ts'
import { printResult, withExample, type GlobalOptions } from './output.ts'
import { withStoppedStation } from './stopped-station.ts'

const ROUTE_PORT_ABOVE = 2000

export function addHub(program: Command): void {
  const command = withExample(
    program.command('hub'),
    'atalaya hub --out hub --node a.example.org --node b.example.org --node c.example.org',
  )
    .description(
      "write a hub's nats-server configuration, and make this station use it; with no --node, only renew its list of stations",
    )
    .requiredOption('--out <dir>', "the hub's folder")
    .option(
      '--node <host[:port[:port]]>',
      'once or three times: its name, its port for stations (4222) and for the other nodes (6222)',
      addNode,
    )
    .option('--json', 'print {out, servers, files}')
    .action(async () => {
      const options = command.optsWithGlobals<GlobalOptions & { out: string; node?: HubNode[] }>()
      const [out, nodes] = [resolve(options.out), options.node ?? []]
      const isThere = existsSync(join(out, 'stations.conf'))
      if (isThere && nodes.length > 0)
        throw new Error(
          `${options.out}: it holds a hub already, whose key its stations rely on. Leave out --node to renew its list of stations.`,
        )
      if (!isThere && nodes.length !== 1 && nodes.length !== 3)
        throw new Error('a new hub has one node or three: give --node once or three times')
      await withStoppedStation(options, async ({ network }) => {
        if (!(await network.found()).roster.own.isCentre) throw new Refusal('sync.notCentre')
        const made = isThere ? undefined : hubFiles(nodes)
        const files = Object.entries({ ...made, 'stations.conf': network.stationsFile() })
        mkdirSync(out, { recursive: true })
        for (const [name, text] of files)
          writeFileSync(join(out, name), text, { mode: name === 'hub-key.pem' ? 0o600 : 0o644 })
        if (made)
          network.useHub(
            { servers: nodes.map(({ host, port }) => `${host}:${port}`), certificate: made['hub-certificate.pem'] },
            { actor: FOLDER_OWNER },
          )
        printResult(
          options,
          { out, servers: network.hubSettings.get().servers, files: files.map(([name]) => name) },
          made
            ? [
                `Written to ${out}. Copy the folder to each node, and start it there:`,
                ...nodes.map(({ host }, index) => `  on ${host}: nats-server -c node-${index + 1}.conf`),
              ]
            : [
                `Renewed ${join(out, 'stations.conf')}. Copy it to each node, and run there: nats-server --signal reload`,
              ],
        )
      })
    })
}

function addNode(text: string, earlier: HubNode[] = []): HubNode[] {
  const [, host, port = HUB_PORT, routePort = Number(port) + ROUTE_PORT_ABOVE] =
    /^([\w.-]+|\[[\da-f:]+\])(?::(\d+))?(?::(\d+))?$/i.exec(text) ?? []
  const node = { host: host ?? '', port: Number(port), routePort: Number(routePort) }
  if (!host || [node.port, node.routePort].some((each) => each < 1 || each > 65_535))
    throw new InvalidArgumentError('Write HOST, HOST:PORT or HOST:PORT:PORT.')
  if (earlier.some((each) => each.host === host && each.port === node.port))
    throw new InvalidArgumentError('Two nodes cannot share an address.')
  return [...earlier, node]
}

import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { createReadStream } from 'node:fs'
import { Readable } from 'node:stream'
import type { Account, Permission } from '../../shared/accounts.ts'
import { Refusal } from '../../shared/messages/index.ts'
import { FORMATS, readRequest } from '../../shared/reports/request.ts'
import { MEGABYTE, UPLOADS, type UploadPurpose } from '../../shared/uploads.ts'
import { bulletinOf } from '../features/reports/index.ts'
import { imageType, type Download } from '../platform/files.ts'
import { admit, type Caller } from '../platform/rpc.ts'
import { allowSlowBody } from './patience.ts'
import type { Services } from './services.ts'

const STATUS: Record<string, number> = {
  'access.signedOut': 401,
  'access.denied': 403,
  'access.locked': 403,
  'record.missing': 404,
  'file.tooLarge': 413,
}

/** What is too large or too binary for a call: uploads, photos, documents, reports and map tiles. Checked as calls are. */
export function addFileRoutes(
  app: FastifyInstance,
  services: Services,
  callerOf: (request: FastifyRequest, reply: FastifyReply) => Caller,
): void {
  const { platform, files, incidentViews, library, basemaps, reports, inbox, overlays } = services
  const user = (request: FastifyRequest, reply: FastifyReply, permission: Permission): Account =>
    admit(callerOf(request, reply), permission)

  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', (_request, _payload, done) => done(null))
  app.setErrorHandler((error, _request, reply) => {
    if (!(error instanceof Refusal)) platform.log.error(error, 'A file request failed')
    const reason =
      error instanceof Refusal
        ? error.reason
        : { code: (error as NodeJS.ErrnoException).code === 'ENOSPC' ? 'station.diskFull' : 'station.unexpected' }
    return reply
      .code(STATUS[reason.code] ?? (error instanceof Refusal ? 400 : 500))
      .type('application/json')
      .send({ problems: [reason] })
  })

  app.post<{ Params: { purpose: string }; Querystring: { name?: unknown } }>(
    '/uploads/:purpose',
    async (request, reply) => {
      const purpose = (Object.keys(UPLOADS) as UploadPurpose[]).find((known) => known === request.params.purpose)
      if (!purpose) throw new Refusal('record.missing')
      const { needs, megabytes } = UPLOADS[purpose]
      const owner = user(request, reply, needs)
      if (Number(request.headers['content-length']) > megabytes * MEGABYTE)
        throw new Refusal('file.tooLarge', { megabytes })
      allowSlowBody(request.raw)
      const { name } = request.query
      return {
        uploadId: (
          await files.receive(
            owner.id,
            purpose,
            typeof name === 'string' ? name.slice(-200).toWellFormed() : purpose,
            request.raw,
          )
        ).id,
      }
    },
  )

  const send = (reply: FastifyReply, { path, name, mediaType }: Download): FastifyReply =>
    reply
      .type(mediaType ?? 'application/octet-stream')
      .header(
        'content-disposition',
        `${mediaType ? 'inline' : 'attachment'}; filename*=UTF-8''${encodeURIComponent(name).replace(/['()*]/g, '_')}`,
      )
      .send(createReadStream(path))
  app.get<{ Params: { id: string } }>('/photos/:id', (request, reply) =>
    send(reply, incidentViews.photo(user(request, reply, 'station.view'), request.params.id)),
  )
  app.get<{ Params: { id: string } }>('/documents/:id', (request, reply) =>
    send(reply, library.download(user(request, reply, 'station.view'), request.params.id)),
  )

  app.get<{ Params: { id: string } }>('/bulletins/:id', async (request, reply) => {
    const pdf = await bulletinOf(services, user(request, reply, 'station.view'), request.params.id)
    return reply.type('application/pdf').header('content-disposition', 'attachment').send(pdf)
  })
  app.get<{ Params: { id: string } }>('/received/:id', async (request, reply) => {
    const bytes = await inbox.original(user(request, reply, 'station.view'), request.params.id)
    return reply.type('application/octet-stream').header('content-disposition', 'attachment').send(bytes)
  })

  // Not found, rather than empty, makes the map enlarge the tile above.
  app.get<{ Params: Record<'id' | 'z' | 'x' | 'y', string> }>('/overlays/:id/:z/:x/:y', async (request, reply) => {
    user(request, reply, 'station.watch')
    const { id, z, x, y } = request.params
    const tile = await overlays.tile(id, [Number(z), Number(x), Number(y)])
    if (!tile) throw new Refusal('record.missing')
    return reply.type(imageType(tile) ?? 'application/octet-stream').send(tile)
  })

  app.get<{ Params: { seatId: string } }>('/bundles/:seatId', (request, reply) => {
    user(request, reply, 'bundles.carry')
    const { seatId } = request.params
    const bundle = services.network.member.bundles.write(seatId === 'all' ? undefined : seatId)
    return reply
      .type('application/octet-stream')
      .header('content-disposition', 'attachment')
      .send(Readable.from(bundle))
  })

  app.get<{ Params: { language: string } }>('/after-action/:language', async (request, reply) => {
    user(request, reply, 'station.view')
    const pdf = await services.drills.own.afterAction(request.params.language === 'en' ? 'en' : 'es')
    return reply.type('application/pdf').header('content-disposition', 'attachment').send(pdf)
  })

  app.get('/logo', (request, reply) => {
    user(request, reply, 'station.view')
    return send(reply, reports.logo())
  })

  app.get<{ Params: { format: string }; Querystring: { request?: unknown } }>(
    '/reports/:format',
    async (request, reply) => {
      const reader = user(request, reply, 'reports.read')
      const format = FORMATS.find((known) => known === request.params.format)
      const wanted = readRequest(String(request.query.request))
      if (!format || !wanted) throw new Refusal('input.invalid')
      const gone = new AbortController()
      reply.raw.on('close', () => gone.abort())
      const file = await reports.write(reader, wanted, format, gone.signal)
      return reply
        .type('application/octet-stream')
        .header('content-disposition', `attachment; filename="${wanted.name}.${format}"`)
        .send(file.createReadStream())
    },
  )

  // The address names the map's hash, so a tile can be cached for good.
  app.get<{ Params: Record<'z' | 'x' | 'y', string> }>('/tiles/:map/:z/:x/:y', async (request, reply) => {
    user(request, reply, 'station.watch')
    const { z, x, y } = request.params
    const tile = await basemaps.tile(Number(z), Number(x), Number(y))
    if (!tile) return reply.code(204).send()
    return reply
      .type(imageType(tile) ?? 'application/x-protobuf')
      .header('cache-control', 'private, max-age=86400')
      .send(Buffer.from(tile))
  })
}

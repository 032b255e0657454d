import { ByteReader } from './bytes.ts'
import { BIOP_PROFILE, OBJECT_LOCATION } from './carousel-format.ts'

export interface ObjectAddress {
  moduleId: number
  key: string
}

export type CarouselObject =
  | { kind: 'file'; content: Buffer }
  | { kind: 'folder'; entries: { name: string; address: ObjectAddress }[] }
  | { kind: 'other' }

/** The BIOP objects of one module, by key. Throws RangeError when they are malformed. */
export function readObjects(module: Buffer): Map<string, CarouselObject> {
  const objects = new Map<string, CarouselObject>()
  const reader = new ByteReader(module)
  while (reader.remaining > 0) {
    if (reader.take(8).toString('latin1', 0, 4) !== 'BIOP') throw new RangeError('Not a BIOP message')
    const message = new ByteReader(reader.sized(4))
    const key = message.sized(1).toString('hex')
    const kind = message.sized(4).toString('latin1', 0, 3)
    message.sized(2)
    for (let contexts = message.number(1); contexts > 0; contexts--) {
      message.take(4)
      message.sized(2)
    }
    objects.set(key, readBody(kind, new ByteReader(message.sized(4))))
  }
  return objects
}

function readBody(kind: string, body: ByteReader): CarouselObject {
  if (kind === 'fil') return { kind: 'file', content: body.sized(4) }
  if (kind !== 'srg' && kind !== 'dir') return { kind: 'other' }
  const entries = []
  for (let count = body.number(2); count > 0; count--) {
    let name = ''
    for (let parts = body.number(1); parts > 0; parts--) {
      name = body.sized(1).toString().replace(/\0$/, '')
      body.sized(1)
    }
    body.take(1)
    const address = readReference(body)
    body.sized(2)
    if (address) entries.push({ name, address })
  }
  return { kind: 'folder', entries }
}

/** Undefined for a reference into another carousel. */
export function readReference(reader: ByteReader): ObjectAddress | undefined {
  const typeLength = reader.sized(4).length
  reader.take(-typeLength & 3)
  let address: ObjectAddress | undefined
  for (let profiles = reader.number(4); profiles > 0; profiles--) {
    const tag = reader.number(4)
    const profile = new ByteReader(reader.sized(4))
    if (tag !== BIOP_PROFILE) continue
    for (let components = profile.number(2) & 0xff; components > 0; components--) {
      const isLocation = profile.number(4) === OBJECT_LOCATION
      const component = new ByteReader(profile.sized(1))
      if (!isLocation) continue
      component.take(4)
      const moduleId = component.number(2)
      component.take(2)
      address = { moduleId, key: component.sized(1).toString('hex') }
    }
  }
  return address
}

export const CAP_12_NAMESPACE = 'urn:oasis:names:tc:emergency:cap:1.2'

export const SIGNATURE_NAMESPACE = 'http://www.w3.org/2000/09/xmldsig#'

export type CapVersion = '1.0' | '1.1' | '1.2'
export const VERSIONS = new Map<string, CapVersion>([
  [CAP_12_NAMESPACE, '1.2'],
  ['urn:oasis:names:tc:emergency:cap:1.1', '1.1'],
  ['http://www.incident.com/cap/1.0', '1.0'],
])

/** The roots of feeds and envelopes. */
export const CONTAINERS = ['feed', 'rss', 'RDF', 'EDXLDistribution', 'alerts']

export const STATUSES = ['Actual', 'Exercise', 'System', 'Test', 'Draft'] as const
export const MESSAGE_TYPES = ['Alert', 'Update', 'Cancel', 'Ack', 'Error'] as const
export const SCOPES = ['Public', 'Restricted', 'Private'] as const
export const CATEGORIES = [
  'Geo',
  'Met',
  'Safety',
  'Security',
  'Rescue',
  'Fire',
  'Health',
  'Env',
  'Transport',
  'Infra',
  'CBRNE',
  'Other',
] as const
export const RESPONSE_TYPES = [
  'Shelter',
  'Evacuate',
  'Prepare',
  'Execute',
  'Avoid',
  'Monitor',
  'Assess',
  'AllClear',
  'None',
] as const
export const URGENCIES = ['Immediate', 'Expected', 'Future', 'Past', 'Unknown'] as const
export const SEVERITIES = ['Extreme', 'Severe', 'Moderate', 'Minor', 'Unknown'] as const
export const CERTAINTIES = ['Observed', 'Likely', 'Possible', 'Unlikely', 'Unknown'] as const

export const LANGUAGE_TAG = /^[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*$/

export type Status = (typeof STATUSES)[number]
export type Severity = (typeof SEVERITIES)[number]

/** Longitude first, as in GeoJSON. CAP's own text is latitude first. */
export type Position = [lon: number, lat: number]

export interface Circle {
  centre: Position
  radiusKm: number
}

export interface NamedValue {
  name: string
  value: string
}

// In all of these an absent text is '' and an absent instant or number is null. Instants are epoch milliseconds.

export interface CapArea {
  description: string
  polygons: Position[][]
  circles: Circle[]
  geocodes: NamedValue[]
  altitudeFeet: number | null
  ceilingFeet: number | null
}

export interface CapResource {
  description: string
  mimeType: string
  size: number | null
  uri: string
  derefUri: string
  digest: string
}

export interface CapInfo {
  language: string
  categories: (typeof CATEGORIES)[number][]
  event: string
  responseTypes: (typeof RESPONSE_TYPES)[number][]
  urgency: (typeof URGENCIES)[number]
  severity: Severity
  certainty: (typeof CERTAINTIES)[number]
  audience: string
  eventCodes: NamedValue[]
  effective: number | null
  onset: number | null
  expires: number | null
  senderName: string
  headline: string
  description: string
  instruction: string
  web: string
  contact: string
  parameters: NamedValue[]
  resources: CapResource[]
  areas: CapArea[]
}

export interface CapReference {
  sender: string
  identifier: string
  /** As written in the message referred to: the triple is compared as text. */
  sent: string
}

export interface CapAlert extends CapReference {
  status: Status
  msgType: (typeof MESSAGE_TYPES)[number]
  source: string
  scope: (typeof SCOPES)[number]
  restriction: string
  addresses: string
  codes: string[]
  note: string
  references: CapReference[]
  incidents: string
  infos: CapInfo[]
}

export const MIME_TYPE = /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+\s*(;.*)?$/

/** It may be broken into lines, or empty. */
export function isBase64(text: string): boolean {
  const encoded = text.replace(/\s/g, '')
  return encoded.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(encoded.replace(/==?$/, ''))
}

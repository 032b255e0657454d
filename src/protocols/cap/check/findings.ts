import type { XmlNode } from '../../xml/read.ts'

// Where Google's validator has a name for a finding, it has the same one here, so that reports can be compared.

const ERRORS = [
  // The schema.
  'MISSING_REQUIRED_ELEMENT',
  'UNSUPPORTED_ELEMENT',
  'DUPLICATE_ELEMENT',
  'INVALID_SEQUENCE',
  'UNSUPPORTED_ATTRIBUTE',
  'INVALID_CHARACTERS',
  'INVALID_ENUM_VALUE',
  'INVALID_DATE',
  'INVALID_VALUE',
  // What the standard says must be.
  'INVALID_IDENTIFIER',
  'INVALID_SENDER',
  'IDENTIFIER_REUSED',
  'UTC_AS_PLUS_ZERO',
  'PRIVATE_NEEDS_ADDRESSES',
  'RESTRICTION_SCOPE_MISMATCH',
  'RESTRICTED_NEEDS_RESTRICTION',
  'UNBALANCED_QUOTES',
  'INVALID_REFERENCES',
  'UPDATE_OR_CANCEL_MUST_REFERENCE',
  'CIRCULAR_REFERENCE',
  'INVALID_LANGUAGE',
  'INVALID_WEB',
  'INVALID_MIME_TYPE',
  'INVALID_URI',
  'RELATIVE_URI_MISSING_DEREF_URI',
  'INVALID_DEREF_URI',
  'INVALID_RESOURCE_SIZE',
  'INVALID_RESOURCE_DIGEST',
  'INVALID_POLYGON',
  'INVALID_POLYGON_SELF_INTERSECTION',
  'INVALID_CIRCLE',
  'INVALID_AREA',
  'INVALID_ALTITUDE_CEILING_RANGE',
  'SIGNATURE_MISPLACED',
] as const

const WARNINGS = [
  // What the standard says should be.
  'ENCODING_MISDECLARED',
  'POSTDATED_REFERENCE',
  'REPEATED_REFERENCE',
  'NOTE_EXPECTED',
  'PASSWORD_DEPRECATED',
  'INFO_OVERRIDES_EARLIER',
  'ASSESS_IN_PUBLIC_WARNING',
  'CERTAINTY_VERY_LIKELY_DEPRECATED',
  'HEADLINE_OVER_160',
  'ACRONYM_WITH_DOTS',
  'HOLES_NOT_SUPPORTED',
  'TEXT_CONTAINS_HTML_ENTITIES',
  'TEXT_CONTAINS_HTML_TAGS',
  'SAME_TEXT_DIFFERENT_LANGUAGE',
  'SIGNATURE_FAILED',
  'SIGNATURE_NOT_THE_PINNED_ONE',
  // What aggregators refuse.
  'INFO_IS_REQUIRED',
  'CATEGORIES_MUST_MATCH',
  'EVENT_CODES_MUST_MATCH',
  'DESCRIPTION_IS_REQUIRED',
  'WEB_IS_REQUIRED',
  'EXPIRES_IS_REQUIRED',
  'URGENCY_IS_REQUIRED',
  'SEVERITY_IS_REQUIRED',
  'CERTAINTY_IS_REQUIRED',
  'AREA_IS_REQUIRED',
  'CIRCLE_POLYGON_OR_GEOCODE_IS_REQUIRED',
  'EFFECTIVE_NOT_AFTER_EXPIRES',
  'ONSET_AFTER_EXPIRES',
  'AUTHORITY_OID_AS_IDENTIFIER',
] as const

const ADVICE = [
  'LANGUAGE_MISSING',
  'SENDER_NAME_STRONGLY_RECOMMENDED',
  'RESPONSE_TYPE_STRONGLY_RECOMMENDED',
  'INSTRUCTION_STRONGLY_RECOMMENDED',
  'CONTACT_IS_RECOMMENDED',
  'CIRCLE_POLYGON_ENCOURAGED',
  'TEST_ALERT_DISCOURAGED',
  'HEADLINE_TOO_LONG',
  'EVENT_TOO_LONG',
  'HEADLINE_AND_DESCRIPTION_SHOULD_DIFFER',
  'DESCRIPTION_AND_INSTRUCTION_SHOULD_DIFFER',
  'UNKNOWN_URGENCY_DISCOURAGED',
  'UNKNOWN_SEVERITY_DISCOURAGED',
  'UNKNOWN_CERTAINTY_DISCOURAGED',
  'NONZERO_CIRCLE_RADIUS_RECOMMENDED',
  'EVENTS_IN_SAME_LANGUAGE_SHOULD_MATCH',
  'EMPTY_GEOCODE_FIELD',
  'TIME_IN_UTC',
  'TIME_BEFORE_SENT',
  'MANY_VERTICES',
  'RESOURCE_SIZE_RECOMMENDED',
  'EMBEDDED_RESOURCE',
] as const

export const LEVELS = ['error', 'warning', 'advice'] as const
export type FindingCode = (typeof ERRORS | typeof WARNINGS | typeof ADVICE)[number]

export interface Finding {
  level: (typeof LEVELS)[number]
  code: FindingCode
  line: number
  /** The element it is about, and the value or the other element that its text names. */
  element: string
  value: string
}

export type Report = (code: FindingCode, node: XmlNode, value?: string) => void

const LEVEL_OF = new Map<string, Finding['level']>(
  [ERRORS, WARNINGS, ADVICE].flatMap((codes, rank) => codes.map((code) => [code, LEVELS[rank] ?? 'advice'] as const)),
)

export function finding(code: FindingCode, { name, line, text }: XmlNode, value = text): Finding {
  return { level: LEVEL_OF.get(code) ?? 'error', code, line, element: name, value: value.slice(0, 80).toWellFormed() }
}

/** A CAP element's own children of one name. */
export function all(parent: XmlNode, name: string): XmlNode[] {
  return parent.children.filter((child) => child.name === name && child.namespace === parent.namespace)
}

export function first(parent: XmlNode, name: string): XmlNode | undefined {
  return parent.children.find((child) => child.name === name && child.namespace === parent.namespace)
}

export function textOf(parent: XmlNode, name: string): string {
  return first(parent, name)?.text ?? ''
}

/** CAP 1.0 writes a pair as the text `name=value`. */
export function pairOf(node: XmlNode): [name: string, value: string] {
  const [name = '', ...value] = node.text.split('=')
  return name ? [name, value.join('=')] : [textOf(node, 'valueName'), textOf(node, 'value')]
}

/** In lower case. None means American English. */
export function languageOf(info: XmlNode): string {
  return textOf(info, 'language').toLowerCase() || 'en-us'
}

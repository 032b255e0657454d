const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
const MORE = 'http://www.w3.org/2001/04/xmldsig-more#'
const ENC = 'http://www.w3.org/2001/04/xmlenc#'

/** What we sign with. */
export const OURS = {
  namespace: DSIG,
  enveloped: `${DSIG}enveloped-signature`,
  canonical: 'http://www.w3.org/2001/10/xml-exc-c14n#',
  signature: `${MORE}rsa-sha256`,
  digest: `${ENC}sha256`,
}

export const DIGESTS = new Map([
  [`${DSIG}sha1`, 'sha1'],
  [OURS.digest, 'sha256'],
  [`${MORE}sha384`, 'sha384'],
  [`${ENC}sha512`, 'sha512'],
])

/** SHA-1 is here because the tsunami warning centres still sign with it. */
export const SIGNATURES = new Map<string, { keyType: string; hash: string }>([
  [`${DSIG}dsa-sha1`, { keyType: 'dsa', hash: 'sha1' }],
  ['http://www.w3.org/2009/xmldsig11#dsa-sha256', { keyType: 'dsa', hash: 'sha256' }],
  [`${DSIG}rsa-sha1`, { keyType: 'rsa', hash: 'sha1' }],
  ...['sha256', 'sha384', 'sha512'].flatMap((hash): [string, { keyType: string; hash: string }][] => [
    [`${MORE}rsa-${hash}`, { keyType: 'rsa', hash }],
    [`${MORE}ecdsa-${hash}`, { keyType: 'ec', hash }],
  ]),
])

/** SigMF's names, in the order that the kernels know. */
export const SAMPLE_FORMATS = ['cf32_le', 'ci16_le', 'ci8', 'cu8'] as const
export type SampleFormat = (typeof SAMPLE_FORMATS)[number]
export const SAMPLE_BYTES: Record<SampleFormat, number> = { cf32_le: 8, ci16_le: 4, ci8: 2, cu8: 2 }

/** In MS/s. The middle two hold the same carriers in a shorter FFT, and the last holds the one-seg segment alone. */
export const RATES = ['512/63', '448/63', '384/63', '64/63'] as const
export type Rate = (typeof RATES)[number]

export const hertzOf = (rate: Rate): number => (parseInt(rate) * 1e6) / 63

/** The centre of a UHF channel, as Latin America numbers them, is a seventh of a megahertz above its middle. */
export const centreHertzOf = (channel: number): number => Math.round((473 + 1 / 7 + 6 * (channel - 14)) * 1e6)

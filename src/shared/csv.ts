/** With the mark that makes Excel read accents, and with text that looks like a formula kept as text. */
export const CSV_OPTIONS = {
  bom: true,
  escape_formulas: true,
  record_delimiter: 'windows',
  quoted_string: true,
} as const

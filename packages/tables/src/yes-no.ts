/** A spreadsheet saves a tick box as TRUE or FALSE, in the language of its user. */
const YES = /^(?:y|yes|true|1|wahr|vrai|verdadero|vero|waar)$/i;
const NO = /^(?:n|no|false|0|falsch|faux|falso|onwaar)$/i;

/** Undefined for a cell that is neither. */
export function readYesNo(cell: string): boolean | undefined {
  if (YES.test(cell)) return true;
  return NO.test(cell) ? false : undefined;
}

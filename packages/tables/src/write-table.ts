import { stringify } from 'csv-stringify/sync';

/** What a spreadsheet would run as a formula, after any apostrophes, so that escaping can be undone. */
const FORMULA = /^'*[=+\-@＝＋－＠\t\r]/;

/** CSV that Excel opens as UTF-8, and in which no cell is a formula. */
export function writeTable(rows: readonly (readonly string[])[]): string {
  const inert = rows.map((row) => row.map((cell) => (FORMULA.test(cell) ? `'${cell}` : cell)));
  // Where the separator is a semicolon, an unquoted one would start a cell that is not escaped.
  return stringify(inert, { bom: true, record_delimiter: 'windows', quoted_match: /[;\t\n\r]/ });
}

/** A cell as it was before `writeTable` made it inert. */
export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

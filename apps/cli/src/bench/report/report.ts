import { rate, type Tally } from './statistics.ts';

export type Target = { atMost: number } | { atLeast: number };

export interface Row {
  /** A name that ends in `Ms` is shown in whole milliseconds. */
  name: string;
  /** One for each column. The target is judged on the first. */
  values: readonly (number | Tally)[];
  target?: Target;
}

export interface Report {
  /** What `--json` prints. */
  figures: Record<string, unknown>;
  columns: readonly string[];
  rows: readonly Row[];
  /** Lines under the table. */
  notes: readonly string[];
  /** What `--verbose` prints. */
  misses: readonly string[];
}

export function missedTargets({ rows }: Pick<Report, 'rows'>): string[] {
  return rows.filter((row) => verdictOn(row) === 'MISSED').map(({ name }) => name);
}

/** Each row's number in one column, by the row's name. */
export function figuresOf(rows: readonly Row[], column = 0): Record<string, number> {
  return Object.fromEntries(rows.map(({ name, values }) => [name, numberOf(values[column])]));
}

export function formatReport({ columns, rows, notes }: Report): string {
  const table = [
    ['', ...columns, 'target', ''],
    ...rows.map((row) => [
      row.name,
      ...row.values.map((value) => formatValue(row.name, value)),
      formatTarget(row.target),
      verdictOn(row),
    ]),
  ];
  const widthOf = (column: number): number =>
    Math.max(...table.map((cells) => cells[column]?.length ?? 0));
  const lines = table.map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('   ')
      .trimEnd(),
  );
  return [...lines, ...(notes.length > 0 ? ['', ...notes] : [])].join('\n');
}

function verdictOn({ values, target }: Row): 'met' | 'MISSED' | 'not measured' | '' {
  if (!target) return '';
  const value = numberOf(values[0]);
  if (Number.isNaN(value)) return 'not measured';
  const met = 'atMost' in target ? value <= target.atMost : value >= target.atLeast;
  return met ? 'met' : 'MISSED';
}

function numberOf(value: number | Tally | undefined): number {
  return typeof value === 'object' ? rate(value) : (value ?? Number.NaN);
}

function formatValue(name: string, value: number | Tally): string {
  const number = numberOf(value);
  if (Number.isNaN(number)) return '-';
  if (number === Infinity) return 'never';
  if (typeof value === 'object') return `${number.toFixed(3)} (${value.count}/${value.of})`;
  return String(Number(number.toFixed(name.endsWith('Ms') ? 0 : 3)));
}

function formatTarget(target: Target | undefined): string {
  if (!target) return '';
  return 'atMost' in target ? `at most ${target.atMost}` : `at least ${target.atLeast}`;
}

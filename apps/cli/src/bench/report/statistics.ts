/** By nearest rank. A trial that never ended is Infinity, and so ranks last. NaN with no trials. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = values.toSorted((a, b) => (a === b ? 0 : a - b));
  return sorted[Math.ceil((sorted.length * percent) / 100) - 1] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** So many out of so many. */
export interface Tally {
  count: number;
  of: number;
}

export function tally(outcomes: readonly boolean[]): Tally {
  return { count: outcomes.filter(Boolean).length, of: outcomes.length };
}

export function addTallies(tallies: readonly Tally[]): Tally {
  return { count: sum(tallies.map(({ count }) => count)), of: sum(tallies.map(({ of }) => of)) };
}

/** NaN when there was nothing to count, which meets no target. */
export function rate({ count, of }: Tally): number {
  return count / of;
}

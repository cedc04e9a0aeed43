import type { Draft } from './draft.ts';

/** Their parts are fields of their own. A list is one field, since its order matters. */
const GROUPS = new Set(['', 'timeouts', 'nudge', 'memory', 'hours']);

export type Side = 'mine' | 'theirs';

export interface Conflict extends Record<Side, unknown> {
  path: string;
}

export interface Versions<Value> extends Record<Side, Value> {
  /** What both sides began from. */
  base: Value;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whatever the order of keys, which the database does not keep. */
export function isSame(one: unknown, other: unknown): boolean {
  if (!isObject(one) || !isObject(other)) return Object.is(one, other);
  return Object.keys({ ...one, ...other }).every((key) => isSame(one[key], other[key]));
}

function pathTo(parent: string, key: string): string {
  return parent === '' ? key : `${parent}.${key}`;
}

export interface Change {
  path: string;
  before: unknown;
  after: unknown;
}

/** The fields that differ. */
export function changesBetween(before: unknown, after: unknown, path = ''): Change[] {
  if (isSame(before, after)) return [];
  if (!GROUPS.has(path) || !isObject(before) || !isObject(after)) return [{ path, before, after }];
  return Object.keys(after).flatMap((key) =>
    changesBetween(before[key], after[key], pathTo(path, key)),
  );
}

/** Keeps each change that only one side made. Where both did, `choices` decides, or mine stays. */
export function mergeDrafts(
  versions: Versions<Draft>,
  choices: Readonly<Record<string, Side>> = {},
): { merged: Draft; conflicts: Conflict[] } {
  const conflicts: Conflict[] = [];

  function merge<Value>({ base, mine, theirs }: Versions<Value>, path: string): Value {
    if (isSame(mine, base)) return theirs;
    if (isSame(theirs, base) || isSame(theirs, mine)) return mine;
    if (GROUPS.has(path) && [base, mine, theirs].every(isObject)) {
      const merged: Value = { ...mine };
      for (const key in mine)
        merged[key] = merge(
          { base: base[key], mine: mine[key], theirs: theirs[key] },
          pathTo(path, key),
        );
      return merged;
    }
    conflicts.push({ path, mine, theirs });
    return choices[path] === 'theirs' ? theirs : mine;
  }

  return { merged: merge(versions, ''), conflicts };
}

import { TuttiError } from '@tutti/protocol';

export function found<T>(row: T | null, kind: string, id: string): T {
  if (row === null) throw new TuttiError('not_found', `There is no ${kind} with the id ${id}.`);
  return row;
}

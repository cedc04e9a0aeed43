import type { Character } from '@tutti/protocol';

/**
 * Only the fields that the actor has typed in. The rest follow the server, so that a change made
 * by an admin or on a second screen neither wipes the typing nor is undone by saving it.
 */
export type Draft = Partial<Character>;

const FIELDS = ['name', 'brief', 'greeting'] as const;

/** The fields of a draft that differ from `other`. */
export function differences(draft: Draft, other: Draft): Draft {
  const left: Draft = {};
  for (const field of FIELDS) {
    if (draft[field] !== undefined && draft[field] !== other[field]) left[field] = draft[field];
  }
  return left;
}

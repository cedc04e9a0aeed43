import {
  castPerson,
  character,
  id,
  showItem,
  showSummary,
  showVisit,
  TuttiError,
} from '@tutti/protocol';
import * as z from 'zod';

// All that lasts of a show. Who is online does not, and is passed to the rules beside it.

/** Where a scene's actor is during a visit. An understudy plays while they are `away`. */
const attendance = z.enum(['expected', 'present', 'away']);
export type Attendance = z.infer<typeof attendance>;

const visit = showVisit.extend({ id, attendance });
export type Visit = z.infer<typeof visit>;

const group = z.object({
  id,
  name: z.string(),
  roomId: id,
  inventory: z.array(id),
  history: z.array(visit),
  lookingAtId: id.nullable(),
  /** The member whose turn it is. While they are offline, the next one who is online chooses. */
  turnId: id.nullable(),
});
export type Group = z.infer<typeof group>;

const scene = showItem.extend({ character, agentId: id.nullable() });
export type Scene = z.infer<typeof scene>;

const person = castPerson.omit({ online: true });
export type Person = z.infer<typeof person>;

export const showState = showSummary.extend({
  endUrl: z.string().nullable(),
  groupSize: z.number(),
  stageRoomId: id,
  backstageRoomId: id,
  groups: z.array(group),
  scenes: z.array(scene),
  items: z.array(showItem),
  people: z.array(person),
});
export type ShowState = z.infer<typeof showState>;

/** What a rule knows besides the state. */
export interface Moment {
  nowMs: number;
  /** The ids of the people who are online. */
  online: ReadonlySet<string>;
  newId: (prefix: string) => string;
}

/** It tells a show's people from an operator's guests in the same room. */
export const PERSON_PREFIX = 'person';

export function entryOf<T extends { id: string }>(
  entries: readonly T[],
  kind: string,
  entryId: string,
): T {
  const entry = entries.find((candidate) => candidate.id === entryId);
  if (entry) return entry;
  throw new TuttiError('not_found', `This show has no ${kind} with the id ${entryId}.`);
}

export function withEntry<T extends { id: string }>(entries: readonly T[], changed: T): T[] {
  return entries.map((entry) => (entry.id === changed.id ? changed : entry));
}

export function withGroup(state: ShowState, changed: Group): ShowState {
  return { ...state, groups: withEntry(state.groups, changed) };
}

export function membersOf(state: ShowState, groupId: string): Person[] {
  return state.people.filter((candidate) => candidate.groupId === groupId);
}

export function actorOf(state: ShowState, sceneId: string): Person | undefined {
  return state.people.find((candidate) => candidate.sceneId === sceneId);
}

/** The visit under way. */
export function visitOf({ history }: Group): Visit | undefined {
  const last = history.at(-1);
  return last?.endedAtMs === null ? last : undefined;
}

/** The participant id of the agent that plays a visit. */
export function seatIdOf(played: Visit): string {
  return `ai_${played.id}`;
}

export function visitorsOf(state: ShowState, sceneId: string | null): Group | undefined {
  return state.groups.find((candidate) => visitOf(candidate)?.sceneId === sceneId);
}

/** Two names are the same when they differ only in letter case, spacing or typography. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKC')
    .replaceAll(/[‘’]/g, "'")
    .replaceAll(/[‐–—]/g, '-')
    .replaceAll(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}

import { id } from '@tutti/protocol';
import type { Services } from '../../services.ts';
import type { Details } from './describe.ts';

/** Gives the name that goes with an id. */
export type Directory = (id: string) => string | undefined;

async function openDirectory(path: string, { db, rooms, shows }: Services): Promise<Directory> {
  const [, collection, segment] = path.split('/');
  const subjectId = id.safeParse(segment).data;
  if (subjectId && collection === 'calls') {
    using hold = await rooms.hold(subjectId);
    const { room, participants } = hold.room.state;
    return (wanted) => (wanted === subjectId ? room : participants.get(wanted))?.name;
  }
  if (subjectId && collection === 'shows') {
    const { state } = await shows.get(subjectId);
    const entries = [state, ...state.people, ...state.groups, ...state.scenes];
    return (wanted) => entries.find((entry) => entry.id === wanted)?.name;
  }
  if (subjectId && collection === 'agents') {
    const { name } = await db.agents.get(subjectId);
    return (wanted) => (wanted === subjectId ? name : undefined);
  }
  return () => undefined;
}

/** The names in the call, show or agent that a path leads into. An entry does without them if it must. */
export function directoryFor(path: string, services: Services): Promise<Directory> {
  return openDirectory(path, services).catch(() => () => undefined);
}

/** `personName` for `personId`, and so on. */
export async function namesFor(
  details: Details,
  directory: Directory,
  { db }: Services,
): Promise<Details> {
  const names: Details = {};
  for (const [key, value] of Object.entries(details)) {
    if (!key.endsWith('Id') || typeof value !== 'string') continue;
    const room = key === 'roomId' ? await db.rooms.get(value).catch(() => undefined) : undefined;
    const name = room?.name ?? directory(value);
    if (name) names[key.replace(/Id$/, 'Name')] = name;
  }
  return names;
}

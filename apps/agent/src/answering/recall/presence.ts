import type { Person, Question } from '@tutti/conversation';
import { findPerson } from '../language/names.ts';
import { listNames } from '../language/words.ts';

/** More than this is tiring to hear. */
const MAX_SPOKEN_NAMES = 8;

export function whoIsHere({ people, otherAgents, asker }: Question): string {
  const others = [...people.filter(({ id }) => id !== asker.id), ...otherAgents];
  if (others.length === 0) return "It's just you and me.";
  return `You're here with ${names(others)}.`;
}

export function whoJoined({ history, asker, agent }: Question): string {
  const joins = history.filter(({ kind, who }) => kind === 'joined' && who.id !== agent.id);
  const others = joins.filter(({ who }) => who.id !== asker.id);
  const later = others.filter(({ atMs }) => atMs >= asker.joinedAtMs);
  if (later.length > 0) return `${names(latestFirst(later))} joined after you.`;
  if (others.length > 0) return `You joined last, after ${names(latestFirst(others))}.`;
  return "I haven't seen anyone else join.";
}

export function whoLeft({ history, people, otherAgents }: Question): string {
  const here = new Set([...people, ...otherAgents].map(({ id }) => id));
  const gone = history.filter(({ kind, who }) => kind === 'left' && !here.has(who.id));
  return gone.length > 0 ? `${names(latestFirst(gone))} left.` : "I haven't seen anyone leave.";
}

/** Undefined for a name that the call has not seen: "is parking here?" is not about a person. */
export function isPresent(name: string, question: Question): string | undefined {
  const here = findPerson(name, [...question.people, ...question.otherAgents]);
  if (here) return `Yes, ${here.name} is here.`;
  const gone = findPerson(name, latestFirst(question.history));
  return gone && `No, ${gone.name} has left.`;
}

function latestFirst(entries: readonly { who: Person }[]): Person[] {
  return [...new Map(entries.toReversed().map(({ who }) => [who.id, who])).values()];
}

function names(people: readonly Person[]): string {
  return listNames(
    people.map(({ name }) => name),
    MAX_SPOKEN_NAMES,
  );
}

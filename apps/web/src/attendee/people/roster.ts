import type { Participant } from '@tutti/protocol';

/** A room's people, sorted into the groups that the page shows. Agents are in none of them. */
export interface Roster {
  /** Speakers and listeners, in the order of joining. */
  people: Participant[];
  speakers: Participant[];
  listeners: Participant[];
  /** First raised, first. */
  hands: Participant[];
  observers: Participant[];
}

export function rosterOf(participants: Iterable<Participant>): Roster {
  const humans = [...participants].filter(({ role }) => role !== 'agent');
  const people = humans.filter(({ observer }) => !observer);
  return {
    people,
    speakers: people.filter(({ floor }) => floor === 'speaker'),
    listeners: people.filter(({ floor }) => floor !== 'speaker'),
    hands: people
      .filter(({ handRaisedAtMs }) => handRaisedAtMs !== null)
      .sort((a, b) => (a.handRaisedAtMs ?? 0) - (b.handRaisedAtMs ?? 0)),
    observers: humans.filter(({ observer }) => observer),
  };
}

/** Such as "You · Host". */
export function describe({ role, floor, connected }: Participant, isSelf: boolean): string {
  if (!connected) return 'Reconnecting…';
  const words = [
    isSelf && 'You',
    role === 'host' && 'Host',
    role === 'actor' && 'Actor',
    role === 'agent' && 'AI',
    floor === 'invited' && 'Invited to speak',
  ];
  return words.filter(Boolean).join(' · ');
}

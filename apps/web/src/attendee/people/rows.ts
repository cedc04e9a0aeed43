import type { Participant } from '@tutti/protocol';
import { rosterOf } from './roster.ts';

export type Row =
  | { kind: 'heading'; title: string; count: number }
  | { kind: 'person'; person: Participant; handPlace: number };

const ROLE_ORDER = { host: 0, actor: 1, agent: 2, attendee: 3 };
const names = new Intl.Collator(undefined, { numeric: true });

/** Without case or accents, so that "zoe" finds Zoë. */
function fold(text: string): string {
  return text.normalize('NFKD').replaceAll(/\p{M}/gu, '').toLowerCase();
}

/** The people list: raised hands in their order, then you, hosts, actors and the rest by name. */
export function rowsOf(
  participants: readonly Participant[],
  { selfId, search }: { selfId: string | undefined; search: string },
): Row[] {
  const { hands, speakers, listeners, observers } = rosterOf(participants);
  const agents = participants.filter(({ role }) => role === 'agent');
  const places = new Map(hands.map(({ id }, index) => [id, index + 1]));
  const wanted = fold(search.trim());
  const rank = ({ id, role }: Participant): number => (id === selfId ? -1 : ROLE_ORDER[role]);
  const sorted = (people: Participant[]): Participant[] =>
    people
      .filter(({ id }) => !places.has(id))
      .sort((a, b) => rank(a) - rank(b) || names.compare(a.name, b.name));

  const sections: [string, Participant[]][] = [
    ['Raised hands', hands],
    [listeners.length > 0 ? 'Speakers' : 'In the call', sorted([...speakers, ...agents])],
    ['Listeners', sorted(listeners)],
    ['Admins listening in', observers],
  ];
  return sections.flatMap(([title, people]): Row[] => {
    const found = wanted ? people.filter(({ name }) => fold(name).includes(wanted)) : people;
    if (found.length === 0) return [];
    const rows = found.map((person): Row => ({
      kind: 'person',
      person,
      handPlace: places.get(person.id) ?? 0,
    }));
    return [{ kind: 'heading', title, count: found.length }, ...rows];
  });
}

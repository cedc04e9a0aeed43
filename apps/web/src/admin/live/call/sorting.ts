import { gradeOf, type DashboardPerson } from '@tutti/protocol';

export type Sorting = 'joined' | 'connection' | 'hand';

type Sortable = Pick<DashboardPerson, 'name' | 'connected' | 'quality' | 'handRaisedAtMs'>;

const GRADE_RANKS = { poor: 1, fair: 2, good: 3 };

/** Lowest first. By grade and not by figure, so that rows do not shuffle under the pointer. */
const RANKS: Record<Sorting, (person: Sortable) => number> = {
  joined: () => 0,
  connection: ({ connected, quality }) =>
    connected ? GRADE_RANKS[quality ? gradeOf(quality) : 'good'] : 0,
  hand: ({ handRaisedAtMs }) => handRaisedAtMs ?? Number.MAX_SAFE_INTEGER,
};

export function arrange<Person extends Sortable>(
  people: readonly Person[],
  search: string,
  sorting: Sorting,
): Person[] {
  const wanted = search.trim().toLowerCase();
  const rank = RANKS[sorting];
  return people
    .filter(({ name }) => name.toLowerCase().includes(wanted))
    .toSorted((a, b) => rank(a) - rank(b));
}

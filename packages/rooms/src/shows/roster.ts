import { LIMITS, TuttiError } from '@tutti/protocol';
import { RowProblems } from '@tutti/tables';
import type { AttendeeRow, ShowCommands } from './commands.ts';
import { GROUPS_FULL, withoutTurn } from './people.ts';
import { nameKey, PERSON_PREFIX, type Moment, type Person, type ShowState } from './state.ts';

const MAX_GROUPS_NAMED = 8;

/** Adds and updates attendees. It removes nobody, and an empty cell erases nothing. */
export function importAttendees(
  state: ShowState,
  { rows }: ShowCommands['importAttendees'],
  { newId }: Moment,
): ShowState {
  const problems = new RowProblems();
  const matches = matchRows(state, rows, problems);
  const groupIds = placeRows(state, rows, matches, problems);
  problems.refuseIfAny();

  let next = state;
  const people = new Map(state.people.map((person) => [person.id, person]));
  for (const row of rows) {
    const known = matches.get(row);
    const groupId = groupIds.get(row) ?? null;
    if (known && known.groupId !== groupId) next = withoutTurn(next, known);
    const id = known?.id ?? newId(PERSON_PREFIX);
    const email = row.email ?? known?.email ?? null;
    // Reading a file tidies spaces and accents, which is no reason to rename anyone.
    const name =
      known?.name.normalize().replaceAll(/\s+/g, ' ') === row.name ? known.name : row.name;
    people.set(id, { id, name, role: 'attendee', email, groupId, sceneId: null, cues: [] });
  }
  if (people.size > LIMITS.peoplePerShow) {
    throw new TuttiError(
      'invalid_request',
      `A show holds at most ${LIMITS.peoplePerShow} people, and this would make ${people.size}. Nothing was imported.`,
    );
  }
  return { ...next, people: [...people.values()] };
}

type Named = { name: string; email?: string | null };

function identity({ name, email }: Named): string {
  return `${nameKey(name)}\n${email ?? ''}`;
}

/** Finds who each row is, by the surest sign first. One email may have bought several tickets. */
function matchRows(
  state: ShowState,
  rows: readonly AttendeeRow[],
  problems: RowProblems,
): Map<AttendeeRow, Person> {
  const attendees = state.people.filter(({ role }) => role === 'attendee');
  const byId = new Map(attendees.map((person) => [person.id, person]));
  const matches = new Map<AttendeeRow, Person>();
  const claimed = new Set<Person>();
  const settled = new Set<AttendeeRow>();

  const firstRows = new Map<string, AttendeeRow>();
  for (const row of rows) {
    const linked = byId.get(row.personId ?? '');
    const key = linked?.id ?? identity(row);
    const earlier = firstRows.get(key)?.number;
    if (earlier || linked) settled.add(row);
    if (!earlier) firstRows.set(key, row);
    else if (linked) problems.add(row, 'Link', `is the same as in row ${earlier}`);
    else {
      const advice = 'If these are two people, give them different names or emails';
      problems.add(row, 'Name', `is the same as in row ${earlier}. ${advice}`);
    }
    if (!linked) continue;
    matches.set(row, linked);
    claimed.add(linked);
  }

  const matchBy = (
    keyOf: (entry: Named) => string | null | undefined,
    fits: (row: AttendeeRow, person: Person) => boolean,
  ): void => {
    const candidates = Map.groupBy(attendees, keyOf);
    for (const row of rows) {
      const key = keyOf(row);
      if (!key || settled.has(row)) continue;
      const [person, ...others] = (candidates.get(key) ?? []).filter(
        (candidate) => !claimed.has(candidate) && fits(row, candidate),
      );
      if (!person) continue;
      settled.add(row);
      matches.set(row, person);
      if (others.length === 0) claimed.add(person);
      else {
        const advice = 'Give their email, or their link from an export';
        problems.add(row, 'Name', `could be any of ${others.length + 1} attendees. ${advice}`);
      }
    }
  };
  const rowsByEmail = Map.groupBy(rows, ({ email }) => email);
  const peopleByEmail = Map.groupBy(attendees, ({ email }) => email);
  matchBy(identity, () => true);
  matchBy(
    ({ email }) => email,
    (row, person) =>
      rowsByEmail.get(row.email)?.length === 1 && peopleByEmail.get(person.email)?.length === 1,
  );
  matchBy(
    ({ name }) => nameKey(name),
    (row, person) => !row.email || !person.email,
  );
  return matches;
}

/** Rows that name a group are seated first, so that the rest fill only what room is left. */
function placeRows(
  state: ShowState,
  rows: readonly AttendeeRow[],
  matches: ReadonlyMap<AttendeeRow, Person>,
  problems: RowProblems,
): Map<AttendeeRow, string> {
  const groupsByName = new Map(state.groups.map((group) => [nameKey(group.name), group]));
  const moving = new Set(rows.filter((row) => row.groupName).map((row) => matches.get(row)));
  const sizes = new Map<string | null, number>();
  const sizeOf = (groupId: string | null): number => sizes.get(groupId) ?? 0;
  for (const person of state.people) {
    if (!moving.has(person)) sizes.set(person.groupId, sizeOf(person.groupId) + 1);
  }
  const groupIds = new Map<AttendeeRow, string>();
  const seat = (row: AttendeeRow, groupId: string): void => {
    groupIds.set(row, groupId);
    sizes.set(groupId, sizeOf(groupId) + 1);
  };

  for (const row of rows) {
    if (!row.groupName) continue;
    const group = groupsByName.get(nameKey(row.groupName));
    if (!group) {
      problems.add(row, 'Group', `"${row.groupName}" is not one of ${groupNames(state)}`);
    } else if (sizeOf(group.id) >= LIMITS.peoplePerGroup) {
      problems.add(row, 'Group', `${group.name} holds at most ${LIMITS.peoplePerGroup} people`);
    } else seat(row, group.id);
  }
  for (const row of rows) {
    if (row.groupName) continue;
    const stayingId = matches.get(row)?.groupId;
    const group = state.groups.find(({ id }) => sizeOf(id) < state.groupSize);
    if (stayingId) groupIds.set(row, stayingId);
    else if (group) seat(row, group.id);
    else {
      problems.add(row, 'Group', `${GROUPS_FULL} from ${state.groupSize}`);
      break;
    }
  }
  return groupIds;
}

function groupNames({ groups }: ShowState): string {
  const names = groups.slice(0, MAX_GROUPS_NAMED).map(({ name }) => name);
  return `this show's groups (${names.join(', ')}${groups.length > names.length ? ', …' : ''})`;
}

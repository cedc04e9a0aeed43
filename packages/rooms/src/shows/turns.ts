import type { Group, Person } from './state.ts';

/** The members in order, starting with the one whose turn it is. */
function inTurn({ turnId }: Group, members: readonly Person[]): Person[] {
  const at = Math.max(
    0,
    members.findIndex(({ id }) => id === turnId),
  );
  return [...members.slice(at), ...members.slice(0, at)];
}

/** The turn is not written off while someone is offline, so reloading the page does not lose it. */
export function chooserOf(
  group: Group,
  members: readonly Person[],
  online: ReadonlySet<string>,
): Person | undefined {
  return inTurn(group, members).find(({ id }) => online.has(id));
}

export function withNextTurn(group: Group, members: readonly Person[]): Group {
  return { ...group, turnId: inTurn(group, members)[1]?.id ?? null };
}

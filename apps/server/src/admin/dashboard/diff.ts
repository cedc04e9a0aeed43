import { isDeepStrictEqual } from 'node:util';
import type { Dashboard, DashboardUpdate, Delta } from '@tutti/protocol';

function compare<Entry extends { id: string }, Change>(
  before: Entry[],
  after: Entry[],
  describe: (entry: Entry, former: Entry | undefined) => Change,
): Delta<Change> | undefined {
  if (before === after) return undefined;
  const unmatched = new Map(before.map((entry) => [entry.id, entry]));
  const changed: Change[] = [];
  for (const entry of after) {
    const former = unmatched.get(entry.id);
    unmatched.delete(entry.id);
    if (!isDeepStrictEqual(former, entry)) changed.push(describe(entry, former));
  }
  if (changed.length + unmatched.size === 0) return undefined;
  return { changed, removedIds: [...unmatched.keys()] };
}

function whole<Entry extends { id: string }>(
  before: Entry[] | undefined,
  after: Entry[],
): Delta<Entry> | undefined {
  return compare(before ?? [], after, (entry) => entry);
}

/** The inverse of `applyDashboardUpdate`. Undefined when nothing changed. */
export function diffDashboards(before: Dashboard, after: Dashboard): DashboardUpdate | undefined {
  const update: DashboardUpdate = {
    calls: compare(before.calls, after.calls, (call, former) => ({
      ...call,
      people: whole(former?.people, call.people),
      waiting: whole(former?.waiting, call.waiting),
      missing: whole(former?.missing, call.missing),
    })),
    shows: compare(before.shows, after.shows, (show, former) => ({
      ...show,
      people: whole(former?.people, show.people),
    })),
    handoffs: whole(before.handoffs, after.handoffs),
    system: isDeepStrictEqual(before.system, after.system) ? undefined : after.system,
    samples: whole(before.samples, after.samples),
    turns: whole(before.turns, after.turns),
    errors: whole(before.errors, after.errors),
  };
  return Object.values(update).some(Boolean) ? update : undefined;
}

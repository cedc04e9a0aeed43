import type { Dashboard, DashboardCall, DashboardPerson } from '@tutti/protocol';
import { createContext, use, useSyncExternalStore } from 'react';
import type { Store } from '../../browser/store.ts';
import type { FeedState } from './feed.ts';

export const FeedContext = createContext<Store<FeedState> | undefined>(undefined);

/** Renders again only when the selected part changes, so `select` must not build a new object. */
export function useFeed<Part>(select: (state: FeedState) => Part): Part {
  const feed = use(FeedContext);
  if (!feed) throw new Error('The feed is only available inside the shell.');
  return useSyncExternalStore(feed.subscribe, () => select(feed.get()));
}

/** Undefined until the first push. */
export function useDashboard<Part>(select: (dashboard: Dashboard) => Part): Part | undefined {
  return useFeed(({ dashboard }) => dashboard && select(dashboard));
}

interface Whereabouts {
  call: DashboardCall;
  person: DashboardPerson;
}

/** Built once for each push, however many rows look someone up. */
const indexes = new WeakMap<DashboardCall[], Map<string, Whereabouts>>();

function find({ calls }: Dashboard, participantId: string): Whereabouts | undefined {
  let index = indexes.get(calls);
  if (!index) {
    index = new Map();
    for (const call of calls) {
      for (const person of call.people) {
        // Someone who listens to a show's stage is also in a room of their own, which matters more.
        if (person.floor !== 'listener' || !index.has(person.id))
          index.set(person.id, { call, person });
      }
    }
    indexes.set(calls, index);
  }
  return index.get(participantId);
}

export function useWhereabouts<Part>(
  participantId: string,
  select: (found: Whereabouts) => Part,
): Part | undefined {
  return useDashboard((dashboard) => {
    const found = find(dashboard, participantId);
    return found && select(found);
  });
}

export function useCallIn<Part>(
  roomId: string,
  select: (call: DashboardCall) => Part,
): Part | undefined {
  return useDashboard(({ calls }) => {
    const call = calls.find(({ room }) => room.roomId === roomId);
    return call && select(call);
  });
}

/** Agents and admins who listen in do not count. */
export function isGuest({ role, observer }: DashboardPerson): boolean {
  return role !== 'agent' && !observer;
}

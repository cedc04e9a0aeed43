import type { QueryClient } from '@tanstack/react-query';
import {
  ADMIN_NAMESPACE,
  applyDashboardUpdate,
  dashboard as dashboardSchema,
  dashboardUpdate,
  errorBody,
  type Dashboard,
  type DashboardEvents,
} from '@tutti/protocol';
import { io, type Socket } from 'socket.io-client';
import type { Store } from '../../browser/store.ts';
import { checkSession, refreshRecords } from '../session/query-client.ts';
import { stalePaths } from './stale-paths.ts';

export interface FeedState {
  status: 'connecting' | 'live' | 'lost';
  /** The latest that is known. It stays while the connection is lost. */
  dashboard?: Dashboard;
}

const RETRY_MS = 2000;
/** A script can make hundreds of changes a second, and they share one refresh. */
const REFRESH_AFTER_MS = 500;

/** Keeps `feed` in step with the server's pushes, until the function that it returns is called. */
export function followDashboard(feed: Store<FeedState>, client: QueryClient): () => void {
  const socket: Socket<DashboardEvents> = io(ADMIN_NAMESPACE, {
    transports: ['websocket'],
    forceNew: true,
    reconnectionDelayMax: RETRY_MS,
  });
  let retry: ReturnType<typeof setTimeout> | undefined;
  let refresh: ReturnType<typeof setTimeout> | undefined;

  function onLost(): void {
    feed.set({ ...feed.get(), status: 'lost' });
    // socket.io tries again by itself, except after the server has refused or closed the socket.
    clearTimeout(retry);
    if (!socket.active) retry = setTimeout(() => socket.connect(), RETRY_MS);
  }

  socket.on('dashboard:snapshot', (snapshot) => {
    if (feed.get().status === 'lost') refreshRecords(client);
    feed.set({ status: 'live', dashboard: dashboardSchema.parse(snapshot) });
  });
  socket.on('dashboard:update', (update) => {
    const before = feed.get().dashboard;
    if (!before) return;
    const dashboard = applyDashboardUpdate(before, dashboardUpdate.parse(update));
    feed.set({ status: 'live', dashboard });
    for (const path of stalePaths(before, dashboard)) {
      void client.invalidateQueries({
        predicate: ({ queryKey }) => String(queryKey[0]).startsWith(path),
      });
    }
  });
  socket.on('dashboard:audited', () => {
    refresh ??= setTimeout(() => {
      refresh = undefined;
      refreshRecords(client);
    }, REFRESH_AFTER_MS);
  });
  socket.on('dashboard:closed', () => checkSession(client));
  socket.on('disconnect', onLost);
  socket.on('connect_error', (error) => {
    const refusal = errorBody.safeParse('data' in error && error.data).data;
    if (refusal?.code === 'unauthorized') checkSession(client);
    onLost();
  });

  return () => {
    clearTimeout(retry);
    clearTimeout(refresh);
    socket.off().close();
  };
}

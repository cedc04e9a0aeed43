import { MutationCache, QueryCache, QueryClient, type Query } from '@tanstack/react-query';
import { adminIdentity, hasCode } from '@tutti/protocol';
import { request } from '../api.ts';
import { SESSION_KEY, SESSION_PATH, type Session } from './session.ts';

function holdsRecords({ queryKey }: Query): boolean {
  return queryKey[0] !== SESSION_KEY[0];
}

/** Fetches again whatever is on the page. */
export function refreshRecords(client: QueryClient): void {
  void client.invalidateQueries({ predicate: holdsRecords });
}

/** Shows the sign-in screen, and forgets what the session could see. */
function endSession(client: QueryClient): void {
  client.setQueryData<Session>(SESSION_KEY, (session) =>
    session?.kind === 'none' ? session : { kind: 'none', reason: 'ended' },
  );
  client.removeQueries({ predicate: holdsRecords });
}

/** A socket's session may have been replaced rather than ended, as by a sign-in in another tab. */
export function checkSession(client: QueryClient): void {
  request('GET', SESSION_PATH).then(
    (identity) => client.setQueryData<Session>(SESSION_KEY, adminIdentity.parse(identity)),
    (error: unknown) => hasCode(error, 'unauthorized') && endSession(client),
  );
}

export function createQueryClient(): QueryClient {
  const onError = (error: Error): void => {
    if (hasCode(error, 'unauthorized')) endSession(client);
  };
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({ onError, onSuccess: () => refreshRecords(client) }),
    // The server is often on this machine, where it answers even if the browser is offline.
    defaultOptions: {
      queries: {
        networkMode: 'always',
        retry: (failures, error) => failures < 1 && hasCode(error, 'unavailable'),
      },
      mutations: { networkMode: 'always' },
    },
  });
  return client;
}

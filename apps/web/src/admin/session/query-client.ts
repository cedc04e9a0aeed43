import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { hasCode } from '@tutti/protocol';
import { SESSION_KEY, SIGNED_OUT } from './session.ts';

/** A client that shows the sign-in screen as soon as any request finds the session gone. */
export function createQueryClient(): QueryClient {
  const onError = (error: Error): void => {
    if (hasCode(error, 'unauthorized')) client.setQueryData(SESSION_KEY, SIGNED_OUT);
  };
  const client = new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({ onError }),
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

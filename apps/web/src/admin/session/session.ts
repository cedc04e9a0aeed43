import { useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import { adminIdentity, hasCode, type AdminIdentity } from '@tutti/protocol';
import { request } from '../api.ts';

export type SignedOutReason = 'link_refused' | 'ended';
export type Session = AdminIdentity | { kind: 'none'; reason?: SignedOutReason };

export const SESSION_KEY = ['session'];
export const SESSION_PATH = '/v1/admin/session';

async function identityFrom(attempt: Promise<unknown>): Promise<AdminIdentity | undefined> {
  try {
    return adminIdentity.parse(await attempt);
  } catch (error) {
    if (hasCode(error, 'unauthorized', 'invalid_request')) return undefined;
    throw error;
  }
}

/** Spends the sign-in link in the address bar, if there is one, or else tries the cookie. */
async function loadSession(): Promise<Session> {
  const token = location.hash.slice(1);
  if (token) {
    const identity = await identityFrom(request('POST', SESSION_PATH, { token }));
    // Only once the server has answered: until then, the link is still good for a retry.
    history.replaceState(null, '', location.pathname);
    if (identity) return identity;
  }
  const identity = await identityFrom(request('GET', SESSION_PATH));
  return identity ?? { kind: 'none', reason: token ? 'link_refused' : undefined };
}

export function useSession(): UseQueryResult<Session> {
  return useQuery({ queryKey: SESSION_KEY, queryFn: loadSession, staleTime: Infinity });
}

/** Makes a request that replaces the session, and follows its answer. */
export function useSessionRequest(): typeof request {
  const client = useQueryClient();
  return async (method, path, body) => {
    const answer = await request(method, path, body);
    const session: Session = method === 'DELETE' ? { kind: 'none' } : adminIdentity.parse(answer);
    client.setQueryData(SESSION_KEY, session);
  };
}

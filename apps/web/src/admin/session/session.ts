import { hasCode } from '@tutti/protocol';
import { request } from '../api.ts';

export type Session = { status: 'signed-in' } | { status: 'signed-out'; linkRefused: boolean };

export const SESSION_KEY = ['session'];
export const SIGNED_OUT: Session = { status: 'signed-out', linkRefused: false };
const PATH = '/v1/admin/session';

async function isAuthorised(attempt: Promise<unknown>): Promise<boolean> {
  try {
    await attempt;
    return true;
  } catch (error) {
    if (hasCode(error, 'unauthorized', 'invalid_request')) return false;
    throw error;
  }
}

/** Spends the sign-in link in the address bar, if there is one, or else tries the cookie. */
export async function loadSession(): Promise<Session> {
  const token = location.hash.slice(1);
  if (token) {
    const accepted = await isAuthorised(request('POST', PATH, { token }));
    // Only once the server has answered: until then, the link is still good for a retry.
    history.replaceState(null, '', location.pathname);
    if (accepted) return { status: 'signed-in' };
  }
  if (await isAuthorised(request('GET', PATH))) return { status: 'signed-in' };
  return { status: 'signed-out', linkRefused: token !== '' };
}

export async function signOut(): Promise<void> {
  await request('DELETE', PATH);
}

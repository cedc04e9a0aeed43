import type { IncomingHttpHeaders } from 'node:http';
import type { AdminSession } from '@tutti/db';
import { TuttiError, type AdminIdentity } from '@tutti/protocol';
import { parseCookie } from 'cookie';
import type { Request, RequestHandler, Response } from 'express';
import type { Services } from '../services.ts';

/** Who did something. Only an admin with an account has an id. */
export interface Operator {
  id: string | null;
  name: string;
}

/** All that a session may do until it has set a new password. */
const WHILE_RESETTING = new Set(['/admin/session', '/admin/password']);

const sessions = new WeakMap<Response, AdminSession | null>();

export function bearerToken(request: Request): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.get('authorization') ?? '')?.[1];
}

/** Cookies ignore ports, so the name keeps two installations on one host apart. */
export function sessionCookieName({ settings }: Services): string {
  return `tutti_session_${new URL(settings.publicUrl).port}`;
}

export function sessionToken(headers: IncomingHttpHeaders, services: Services): string | undefined {
  return parseCookie(headers.cookie ?? '')[sessionCookieName(services)];
}

/** `SameSite` does not stop a page on another port or subdomain from sending the cookie. */
export function requireSameOrigin(
  { origin, host }: IncomingHttpHeaders,
  { settings }: Services,
): void {
  if (origin === undefined || origin === settings.publicUrl) return;
  if (host !== undefined && URL.parse(origin)?.host === host) return;
  throw new TuttiError('forbidden', 'An admin session cannot be used from another origin.');
}

export function resetFirst(): TuttiError {
  return new TuttiError('forbidden', 'Choose a new password first.');
}

/** Gives the cookie's session, or null for a valid API key. Throws for anyone else. */
export async function authenticate(
  key: string | undefined,
  headers: IncomingHttpHeaders,
  services: Services,
): Promise<AdminSession | null> {
  const { adminTokens, credentials } = services.db;
  if (key !== undefined) {
    if (await credentials.isApiKey(key)) return null;
    throw new TuttiError('unauthorized', 'This API key is not valid.');
  }
  const token = sessionToken(headers, services);
  const session = token && (await adminTokens.useSession(token));
  if (!session) {
    throw new TuttiError('unauthorized', 'Send an API key as "Authorization: Bearer <key>".');
  }
  requireSameOrigin(headers, services);
  return session;
}

/** Lets through an API key or a signed-in admin. */
export function requireOperator(services: Services): RequestHandler {
  return async (request, response, next) => {
    const session = await authenticate(bearerToken(request), request.headers, services);
    if (session?.resetting && !WHILE_RESETTING.has(request.path)) throw resetFirst();
    sessions.set(response, session);
    next();
  };
}

/** The session behind a request that `requireOperator` let through, or null for the API key. */
export function sessionOf(response: Response): AdminSession | null {
  const session = sessions.get(response);
  if (session === undefined) throw new Error('This route is not behind requireOperator');
  return session;
}

export function identityOf(session: AdminSession | null): AdminIdentity {
  if (!session) return { kind: 'key' };
  const { admin, resetting, expiresAt } = session;
  if (!admin) return { kind: 'link', expiresAt };
  return { kind: resetting ? 'reset' : 'account', admin, expiresAt };
}

export function actorOf(session: AdminSession | null): Operator {
  if (session?.admin) return { id: session.admin.id, name: session.admin.name };
  return { id: null, name: session ? 'Sign-in link' : 'API key' };
}

export function operatorOf(response: Response): Operator {
  return actorOf(sessionOf(response));
}

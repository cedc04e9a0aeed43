import { TuttiError } from '@tutti/protocol';
import { parseCookie } from 'cookie';
import type { Request, RequestHandler } from 'express';
import type { Services } from '../services.ts';

export function bearerToken(request: Request): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.get('authorization') ?? '')?.[1];
}

/** Cookies ignore ports, so the name keeps two installations on one host apart. */
export function sessionCookieName({ settings }: Services): string {
  return `tutti_admin_${new URL(settings.publicUrl).port}`;
}

export function sessionToken(request: Request, services: Services): string | undefined {
  return parseCookie(request.get('cookie') ?? '')[sessionCookieName(services)];
}

/** `SameSite` does not stop a page on another port or subdomain from sending the cookie. */
export function requireSameOrigin(request: Request, { settings }: Services): void {
  const origin = request.get('origin');
  if (origin === undefined || origin === settings.publicUrl) return;
  if (URL.parse(origin)?.host === request.get('host')) return;
  throw new TuttiError('forbidden', 'An admin session cannot be used from another origin.');
}

/** Lets through an API key or a signed-in admin. */
export function requireOperator(services: Services): RequestHandler {
  const { credentials } = services.db;
  return async (request, _response, next) => {
    const key = bearerToken(request);
    const session = sessionToken(request, services);
    if (key !== undefined) {
      if (!(await credentials.isApiKey(key)))
        throw new TuttiError('unauthorized', 'This API key is not valid.');
    } else if (session !== undefined && (await credentials.isAdminSession(session))) {
      requireSameOrigin(request, services);
    } else {
      throw new TuttiError('unauthorized', 'Send an API key as "Authorization: Bearer <key>".');
    }
    next();
  };
}

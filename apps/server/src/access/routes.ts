import { parseInput, signIn, TuttiError, type InvitePreview } from '@tutti/protocol';
import { callEnded } from '@tutti/rooms';
import { Router, type CookieOptions } from 'express';
import { jsonBody } from '../http/input.ts';
import type { Services } from '../services.ts';
import { requireUnexpired } from './invites.ts';
import { bearerToken, requireSameOrigin, sessionCookieName, sessionToken } from './operator.ts';

const HOUR_MS = 60 * 60 * 1000;
const LINK_MS = 24 * HOUR_MS;
const SESSION_MS = 7 * 24 * HOUR_MS;

function cookieOptions({ settings }: Services): CookieOptions {
  return {
    httpOnly: true,
    sameSite: 'strict',
    secure: settings.publicUrl.startsWith('https:'),
    path: '/v1',
  };
}

/** The routes whose credential is an invite or a sign-in link, and not an operator's. */
export function entranceRoutes(services: Services): Router {
  const { calls, db, invites } = services;
  return Router()
    .get('/invite', async (request, response) => {
      const invite = await invites.read(bearerToken(request));
      requireUnexpired(invite);
      if (invite.callId && (await db.calls.get(invite.callId)).endedAt) throw callEnded();
      const room = await db.rooms.get(invite.roomId);
      response.json({
        roomName: room.name,
        name: invite.name ?? null,
        role: invite.role,
        observer: false,
        agentName: (await calls.agentNameIn(room)) ?? null,
      } satisfies InvitePreview);
    })
    .post('/admin/session', jsonBody, async (request, response) => {
      requireSameOrigin(request, services);
      const { token } = parseInput(signIn, request.body);
      if (!(await db.credentials.spendAdminToken('link', token))) {
        throw new TuttiError('unauthorized', 'This sign-in link has expired or was already used.');
      }
      const expires = new Date(Date.now() + SESSION_MS);
      const session = await db.credentials.issueAdminToken('session', expires);
      response.cookie(sessionCookieName(services), session, {
        ...cookieOptions(services),
        expires,
      });
      response.status(201).json({});
    });
}

export function adminRoutes(services: Services): Router {
  const { db, settings } = services;
  return Router()
    .post('/admin/sign-in-links', async (_request, response) => {
      const expiresAt = new Date(Date.now() + LINK_MS);
      const token = await db.credentials.issueAdminToken('link', expiresAt);
      response.status(201).json({ url: `${settings.publicUrl}/admin#${token}`, expiresAt });
    })
    .get('/admin/session', (_request, response) => {
      response.json({});
    })
    .delete('/admin/session', async (request, response) => {
      await db.credentials.spendAdminToken('session', sessionToken(request, services) ?? '');
      response.clearCookie(sessionCookieName(services), cookieOptions(services)).json({});
    });
}

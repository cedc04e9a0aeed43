import type { InvitePreview } from '@tutti/protocol';
import { callEnded } from '@tutti/rooms';
import { Router } from 'express';
import type { Services } from '../services.ts';
import { bearerToken } from './operator.ts';

/** The routes whose credential is an invite, and not an operator's. */
export function entranceRoutes({ calls, db, invites }: Services): Router {
  return Router().get('/invite', async (request, response) => {
    const invite = await invites.check(bearerToken(request));
    if (invite.callId && (await db.calls.get(invite.callId)).endedAt) throw callEnded();
    const room = await db.rooms.get(invite.roomId);
    response.json({
      roomName: room.name,
      name: invite.name ?? null,
      role: invite.role,
      observer: invite.observer ?? false,
      agentName: (await calls.agentNameIn(room)) ?? null,
    } satisfies InvitePreview);
  });
}

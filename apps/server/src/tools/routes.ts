import { handoffQuery, parseInput } from '@tutti/protocol';
import { Router } from 'express';
import { operatorOf } from '../access/operator.ts';
import { idParam } from '../http/input.ts';
import type { Services } from '../services.ts';

/** Time enough to open the link and check a microphone. It need not outlast the join. */
const TAKE_INVITE_SECONDS = 10 * 60;

/** What agents did with their tools, and the hand-offs that they asked for. */
export function toolRoutes({ calls, db, invites }: Services): Router {
  return Router()
    .get('/calls/:id/tool-calls', async (request, response) => {
      const { id } = await db.calls.get(idParam(request));
      response.json({ toolCalls: await db.toolCalls.list(id) });
    })
    .get('/calls/:id/notes', async (request, response) => {
      const { id } = await db.calls.get(idParam(request));
      response.json({ notes: await db.toolCalls.notes(id) });
    })
    .get('/handoffs', async (request, response) => {
      response.json(await db.handoffs.list(parseInput(handoffQuery, request.query)));
    })
    .get('/handoffs/:id', async (request, response) => {
      response.json(await db.handoffs.get(idParam(request)));
    })
    .post('/handoffs/:id/take', async (request, response) => {
      const { id, callId } = await db.handoffs.get(idParam(request));
      using live = await calls.holdCurrent(callId);
      const { roomId } = live.room.state.room;
      const { name } = operatorOf(response);
      const handoff = await db.handoffs.take(id, name);
      const terms = { roomId, callId, role: 'host', name, personal: true } as const;
      response.json({ ...handoff, invite: await invites.issue(terms, TAKE_INVITE_SECONDS) });
    })
    .post('/handoffs/:id/close', async (request, response) => {
      response.json(await db.handoffs.close(idParam(request)));
    });
}

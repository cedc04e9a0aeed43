import {
  addAgentToCall,
  agentControls,
  agentSeat,
  callQuery,
  createCall,
  createRoom,
  invalidInput,
  parseInput,
  roomSnapshot,
} from '@tutti/protocol';
import { seatOf, snapshotOf, type RoomHold } from '@tutti/rooms';
import { Router, type Request } from 'express';
import { idParam, jsonBody } from '../http/input.ts';
import type { Services } from '../services.ts';
import { QUEUED_SECONDS } from './lifecycle.ts';
import { requireOpen } from './opening.ts';

export function callRoutes({ db, calls, invites }: Services): Router {
  async function requireOwnCall(callId: string, identity: string | undefined): Promise<void> {
    await db.calls.get(callId);
    if (identity && (await db.callers.wasIn(callId, identity))) return;
    const message = identity ? 'this identity was not in that call' : 'needs an identity';
    throw invalidInput([{ path: ['continueCallId'], message }]);
  }
  return Router()
    .post('/calls', jsonBody, async (request, response) => {
      const { agentId, name, identity, continueCallId, metadata } = parseInput(
        createCall,
        request.body,
      );
      const { config } = await db.versions.latest(agentId);
      if (continueCallId) await requireOwnCall(continueCallId, identity);
      requireOpen(config, Date.now());
      const call = await db.calls.queue(createRoom.parse({ name: config.name, agentId }), {
        metadata,
        continuesId: continueCallId,
      });
      const invite = await invites.issue(
        { roomId: call.roomId, callId: call.id, role: 'attendee', name, identity, personal: true },
        QUEUED_SECONDS,
      );
      response.status(201).json({ ...invite, ...call });
    })
    .get('/calls', async (request, response) => {
      response.json(await db.calls.list(parseInput(callQuery, request.query)));
    })
    .get('/calls/:id', async (request, response) => {
      response.json(await db.calls.get(idParam(request)));
    })
    .post('/calls/:id/end', async (request, response) => {
      const { id } = await db.calls.get(idParam(request));
      await calls.end(id, 'ended_by_api');
      response.json(await db.calls.get(id));
    })
    .get('/calls/:id/transcript', async (request, response) => {
      const { id } = await db.calls.get(idParam(request));
      response.json({ segments: await db.transcripts.segments(id) });
    })
    .get('/calls/:id/usage', async (request, response) => {
      const { id } = await db.calls.get(idParam(request));
      response.json(await db.versions.usage(id));
    })
    .get('/calls/:id/turns', async (request, response) => {
      const { id } = await db.calls.get(idParam(request));
      response.json({ turns: await db.transcripts.turns(id) });
    });
}

/** What a host can see and do in a call under way, for the operator. */
export function liveCallRoutes({ calls }: Services): Router {
  const hold = (request: Request): Promise<RoomHold> => calls.holdCurrent(idParam(request));
  return Router()
    .get('/calls/:id/live', async (request, response) => {
      using live = await hold(request);
      response.json(roomSnapshot.parse(snapshotOf(live.room.state)));
    })
    .post('/calls/:id/agents', jsonBody, async (request, response) => {
      const { agentId } = parseInput(addAgentToCall, request.body);
      using live = await hold(request);
      await calls.addAgent(live.room, 'operator', agentId);
      response.status(201).json(agentSeat.parse(seatOf(live.room.state, agentId)));
    })
    .patch('/calls/:id/agents/:agentId', jsonBody, async (request, response) => {
      const agentId = idParam(request, 'agentId');
      const controls = parseInput(agentControls.partial(), request.body);
      using live = await hold(request);
      await live.room.execute({ type: 'controlAgent', by: 'operator', agentId, controls });
      response.json(agentSeat.parse(seatOf(live.room.state, agentId)));
    })
    .delete('/calls/:id/agents/:agentId', async (request, response) => {
      using live = await hold(request);
      await live.room.execute({
        type: 'removeAgent',
        by: 'operator',
        agentId: idParam(request, 'agentId'),
      });
      response.json({});
    });
}

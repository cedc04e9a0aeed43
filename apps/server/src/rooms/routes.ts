import {
  createInvite,
  createRoom,
  invalidInput,
  pageQuery,
  parseInput,
  TuttiError,
  updateRoom,
} from '@tutti/protocol';
import { Router } from 'express';
import { idParam, jsonBody } from '../http/input.ts';
import type { Services } from '../services.ts';

export function roomRoutes({ db, invites }: Services): Router {
  async function requireNoShow(roomId: string): Promise<void> {
    const { showId } = await db.rooms.purposeOf(roomId);
    if (showId) {
      throw new TuttiError(
        'conflict',
        `This room is part of a show, which decides its settings and who is in it. See /v1/shows/${showId}.`,
      );
    }
  }
  return Router()
    .post('/rooms', jsonBody, async (request, response) => {
      const room = parseInput(createRoom, request.body);
      if (room.agentId) await db.agents.get(room.agentId);
      response.status(201).json(await db.rooms.create(room));
    })
    .get('/rooms', async (request, response) => {
      response.json(await db.rooms.list(parseInput(pageQuery, request.query)));
    })
    .get('/rooms/:id', async (request, response) => {
      response.json(await db.rooms.get(idParam(request)));
    })
    .patch('/rooms/:id', jsonBody, async (request, response) => {
      const id = idParam(request);
      const changes = parseInput(updateRoom, request.body);
      await requireNoShow(id);
      if (changes.agentId) await db.agents.get(changes.agentId);
      response.json(await db.rooms.update(id, changes));
    })
    .get('/rooms/:id/invites', async (request, response) => {
      const { id } = await db.rooms.get(idParam(request));
      response.json(await db.invites.list(id, parseInput(pageQuery, request.query)));
    })
    .delete('/invites/:id', async (request, response) => {
      response.json(await db.invites.revoke(idParam(request)));
    })
    .post('/rooms/:id/invites', jsonBody, async (request, response) => {
      const roomId = idParam(request);
      await requireNoShow(roomId);
      const { name, identity, role, expiresInSeconds } = parseInput(
        createInvite,
        request.body ?? {},
      );
      if (identity && !name) {
        const message = 'needs a name, since an invite without one can be shared';
        throw invalidInput([{ path: ['identity'], message }]);
      }
      const grant = { roomId, role, name, identity, personal: name !== undefined };
      response.status(201).json(await invites.issue(grant, expiresInSeconds));
    });
}

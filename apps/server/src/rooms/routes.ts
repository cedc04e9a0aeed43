import { createInvite, createRoom, pageQuery, parseInput } from '@tutti/protocol';
import { Router } from 'express';
import { idParam, jsonBody } from '../http/input.ts';
import type { Services } from '../services.ts';

export function roomRoutes({ db, invites }: Services): Router {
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
    .post('/rooms/:id/invites', jsonBody, async (request, response) => {
      const room = await db.rooms.get(idParam(request));
      const { name, role, expiresInSeconds } = parseInput(createInvite, request.body ?? {});
      const grant = { roomId: room.id, role, name, personal: name !== undefined };
      response.status(201).json(await invites.issue(grant, expiresInSeconds));
    });
}

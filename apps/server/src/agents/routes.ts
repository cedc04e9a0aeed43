import { createAgent, pageQuery, parseInput } from '@tutti/protocol';
import { Router } from 'express';
import { idParam, jsonBody } from '../http/input.ts';
import type { Services } from '../services.ts';

export function agentRoutes({ db }: Services): Router {
  return Router()
    .post('/agents', jsonBody, async (request, response) => {
      response.status(201).json(await db.agents.create(parseInput(createAgent, request.body)));
    })
    .get('/agents', async (request, response) => {
      response.json(await db.agents.list(parseInput(pageQuery, request.query)));
    })
    .get('/agents/:id', async (request, response) => {
      response.json(await db.agents.get(idParam(request)));
    });
}

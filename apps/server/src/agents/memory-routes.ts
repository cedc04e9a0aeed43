import { eraseIdentity, eraseMemory, memoryQuery, parseInput } from '@tutti/protocol';
import { Router } from 'express';
import { idParam } from '../http/input.ts';
import type { Services } from '../services.ts';

/** An identity goes in the query, where it can be any text and stays out of the audit log. */
export function memoryRoutes({ db }: Services): Router {
  return Router()
    .get('/agents/:id/memories', async (request, response) => {
      const { id } = await db.agents.get(idParam(request));
      response.json(await db.memories.list(id, parseInput(memoryQuery, request.query)));
    })
    .delete('/agents/:id/memories', async (request, response) => {
      const { id: agentId } = await db.agents.get(idParam(request));
      const erased = await db.memories.erase({
        ...parseInput(eraseMemory, request.query),
        agentId,
      });
      response.json({ erased });
    })
    .delete('/memories', async (request, response) => {
      const { identity } = parseInput(eraseIdentity, request.query);
      await db.callers.erase(identity);
      response.json({ erased: await db.memories.erase({ identity }) });
    })
    .get('/callers/summary', async (_request, response) => {
      response.json(await db.callers.summary());
    });
}

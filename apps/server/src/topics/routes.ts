import { pageQuery, parseInput } from '@tutti/protocol';
import { Router } from 'express';
import { csvBody, csvFileOf } from '../http/csv-body.ts';
import { idParam } from '../http/input.ts';
import type { Services } from '../services.ts';
import { readTopics } from './read-topics.ts';

export function topicRoutes({ db }: Services): Router {
  return Router()
    .post('/agents/:id/topics/import', csvBody, async (request, response) => {
      const agent = await db.agents.get(idParam(request));
      const { bytes, encoding } = csvFileOf(request, 'topics.csv');
      const { topics, warnings } = readTopics(bytes, encoding);
      response.json({ ...(await db.topics.import(agent.id, topics)), warnings });
    })
    .get('/agents/:id/topics', async (request, response) => {
      const agent = await db.agents.get(idParam(request));
      response.json(await db.topics.list(agent.id, parseInput(pageQuery, request.query)));
    });
}
